/** Answers SELECT statements on a twin, with PostgreSQL's meaning. */
@NullMarked
package io.reldiff.internal.driver.sql;

import org.jspecify.annotations.NullMarked;
