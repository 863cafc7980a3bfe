/** Evaluates the SQL of checks, partial indexes and generated columns on one row, without a SQL engine. */
@NullMarked
package io.reldiff.internal.model.expression;

import org.jspecify.annotations.NullMarked;
