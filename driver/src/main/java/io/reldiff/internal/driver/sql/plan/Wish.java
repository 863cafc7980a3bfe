package io.reldiff.internal.driver.sql.plan;

import io.reldiff.internal.driver.sql.algebra.SortKey;

/**
 * An order that would spare a sort.
 *
 * @param sole whether no further key breaks its ties
 * @param limited whether only the first rows will be read
 */
record Wish(SortKey key, boolean sole, boolean limited) {}
