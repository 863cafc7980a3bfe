package io.reldiff.internal.report.privacy;

import io.reldiff.internal.model.schema.Noise;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The outcome of one test of privacy, in which higher is worse.
 *
 * @param value NaN if it could not be measured
 * @param limit the most that passes: what chance could give, but never so little that a trifle would fail
 */
public record Reading(double value, double limit) {
    static final Reading NONE = new Reading(Double.NaN, Double.NaN);

    private static final int SHUFFLES = 500;

    /**
     * Makes a permutation test: the limit is the most that the statistic reaches when other entities are called held out.
     *
     * @param statistic a function of which entities are held out
     * @param tolerated the lowest limit
     */
    static Reading permuted(int entities, int[] heldOut, ToDoubleFunction<int[]> statistic, double tolerated) {
        int[] order = IntStream.range(0, entities).toArray();
        double limit = tolerated;
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            for (int at = 0; at < heldOut.length; at++) {
                IntArrays.swap(order, at, at + Noise.below(Noise.at(0, shuffle, at), entities - at));
            }
            limit = Math.max(limit, statistic.applyAsDouble(Arrays.copyOf(order, heldOut.length)));
        }
        // Where chance alone reaches 100, even a copy would pass.
        return limit >= 100 ? NONE : new Reading(statistic.applyAsDouble(heldOut), limit);
    }

    public boolean isMeasured() {
        return !Double.isNaN(value);
    }

    public boolean isAlarm() {
        return value > limit;
    }
}
