/** The scalar and aggregate functions and operators, with PostgreSQL's overloads and results. */
@NullMarked
package io.reldiff.internal.driver.sql.function;

import org.jspecify.annotations.NullMarked;
