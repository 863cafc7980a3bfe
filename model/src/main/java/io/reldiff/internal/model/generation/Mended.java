package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.encoding.Latent;
import java.util.Map;

/**
 * The channels of a run of rows after the guards have passed them.
 *
 * @param start the first row of the run, in its shard
 * @param nudges the values that replace decoded ones outright, by {@link #cell}
 */
record Mended(int start, Latent latent, Map<Long, Object> nudges) {
    static long cell(int row, int column) {
        return ((long) column << 32) | row;
    }

    long bytes() {
        return latent.bytes() + 120L * nudges.size();
    }
}
