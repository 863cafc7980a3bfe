/** Queries as Calcite's relational algebra. The binder has settled every type before a node is made, so Calcite sees one type, and operators whose meaning it cannot change. */
@NullMarked
package io.reldiff.internal.driver.sql.algebra;

import org.jspecify.annotations.NullMarked;
