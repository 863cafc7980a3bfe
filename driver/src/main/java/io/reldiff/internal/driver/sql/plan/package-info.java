/** Chooses how to run a query's algebra: the order of its joins, and the keys by which it reaches only the rows that it needs. */
@NullMarked
package io.reldiff.internal.driver.sql.plan;

import org.jspecify.annotations.NullMarked;
