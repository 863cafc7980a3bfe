/** Resolves the names and types of a parsed query by PostgreSQL's rules, and makes its relational algebra. */
@NullMarked
package io.reldiff.internal.driver.sql.bind;

import org.jspecify.annotations.NullMarked;
