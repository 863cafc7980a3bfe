package io.reldiff.internal.model.plan;

import java.util.Arrays;

/** When the values of a number or date are learned as a list rather than as a range. */
public final class Repeats {
    private static final int MOST_VALUES = 64;
    private static final int LEAST_MEAN_ROWS = 5;

    private Repeats() {}

    /** Takes the number of rows that hold each distinct value. */
    public static boolean areFew(int[] counts) {
        long rows = Arrays.stream(counts).asLongStream().sum();
        long repeated = Arrays.stream(counts)
                .filter(count -> count >= LEAST_MEAN_ROWS)
                .asLongStream()
                .sum();
        return counts.length <= MOST_VALUES && repeated >= 0.9 * rows;
    }
}
