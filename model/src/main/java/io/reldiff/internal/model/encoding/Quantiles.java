package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.schema.Noise;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * A monotone map from a Gaussian score to a position, by straight lines between knots. Each knot is the mean of several
 * neighbouring rows, so with the guards on none is a row's own value.
 */
record Quantiles(float[] scores, double[] positions) {
    static final Quantiles NONE = new Quantiles(new float[0], new double[0]);

    private static final int KNOTS_IN_BODY = 256;
    /** A value is a lone extreme once it lies this many times the spread of its neighbours beyond them. */
    private static final double FENCE = 3;

    /** Takes positions in ascending order, and the fewest rows that a knot may stand for. */
    static Quantiles of(double[] sorted, int leastRows) {
        int rows = sorted.length;
        int least = Math.min(leastRows, rows < 4 ? rows : rows / 2);
        double[] clipped = withoutLoneExtremes(sorted, least);
        DoubleArrayList scores = new DoubleArrayList();
        DoubleArrayList positions = new DoubleArrayList();
        for (int from = 0; from < rows; ) {
            // Knots lie closer together toward the ends, where a long tail would otherwise be cut short.
            int size = Math.max(least, Math.min(rows / KNOTS_IN_BODY, Math.min(from, rows - from) / 5));
            int to = rows - (from + size) < least ? rows : from + size;
            scores.add(Noise.gaussianQuantile((from + to) / 2.0 / rows));
            positions.add(
                    clipped[from] == clipped[to - 1]
                            ? clipped[from]
                            : Arrays.stream(clipped, from, to).average().orElseThrow());
            from = to;
        }
        float[] narrow = new float[scores.size()];
        for (int knot = 0; knot < narrow.length; knot++) {
            // With only two or three knots, most rows would pile up on the outer ones.
            narrow[knot] = (float) (scores.getDouble(knot) * (narrow.length <= 3 ? 2 : 1));
        }
        return new Quantiles(narrow, positions.toDoubleArray());
    }

    private static double[] withoutLoneExtremes(double[] sorted, int least) {
        int rows = sorted.length;
        int low = Math.min(least, (rows + 1) / 2) - 1;
        int high = rows - 1 - low;
        int reach = Math.min(high - low, Math.max(20, rows / 20));
        double floor = sorted[low] - FENCE * (sorted[low + reach] - sorted[low]);
        double ceiling = sorted[high] + FENCE * (sorted[high] - sorted[high - reach]);
        return Arrays.stream(sorted)
                .map(position -> Math.max(floor, Math.min(ceiling, position)))
                .toArray();
    }

    double at(float score) {
        int found = Arrays.binarySearch(scores, score);
        int above = found < 0 ? -found - 1 : found;
        if (above == 0 || above == scores.length) {
            return above == 0 ? lowest() : highest();
        }
        double share = (score - scores[above - 1]) / (double) (scores[above] - scores[above - 1]);
        return positions[above - 1] + share * (positions[above] - positions[above - 1]);
    }

    double lowest() {
        return positions[0];
    }

    double highest() {
        return positions[positions.length - 1];
    }
}
