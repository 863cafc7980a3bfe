package io.reldiff.internal.model.structure;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Makes the maps that count combinations of parents, whose look-ups take most of the time of drawing a graph. */
final class Tallies {
    private static final int MOST_KEYS_SPREAD_THIN = 1 << 18;

    private Tallies() {}

    /** In a map that is mostly empty, nearly every look-up ends at the first slot. A large one cannot afford that. */
    static Long2IntOpenHashMap forKeys(int keys) {
        return keys <= MOST_KEYS_SPREAD_THIN
                ? new Long2IntOpenHashMap(keys, Hash.VERY_FAST_LOAD_FACTOR)
                : new Long2IntOpenHashMap(MOST_KEYS_SPREAD_THIN);
    }
}
