package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.plan.Repeats;
import io.reldiff.internal.model.schema.Noise;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits a {@link Quantity} to real positions, and writes its channels. */
final class QuantityEncoder {
    /** A value that holds this share of a column is a spike, which a smooth range could not reproduce. */
    private static final double SPIKE_SHARE = 0.02;

    private static final int LEAST_SPIKE_ROWS = 5;

    private QuantityEncoder() {}

    /**
     * Takes a position for each row, NaN for NULL.
     *
     * @param applies the rows that the quantity is read for; the others teach the network nothing
     */
    static Quantity encode(double[] positions, IntPredicate applies, boolean discrete, Channels channels) {
        int[] rows = IntStream.range(0, positions.length).filter(applies).toArray();
        double[] values = atoms(
                Arrays.stream(rows)
                        .mapToDouble(row -> positions[row])
                        .filter(position -> !Double.isNaN(position))
                        .sorted()
                        .toArray(),
                channels.leastRows());
        int[] ranged = Arrays.stream(rows)
                .filter(row -> !Double.isNaN(positions[row]) && Arrays.binarySearch(values, positions[row]) < 0)
                .toArray();
        boolean listed = values.length > 0 && (ranged.length < channels.leastRows() || isFew(positions, rows));
        boolean hasRange = ranged.length > 0 && !listed;
        boolean hasNulls = rows.length == 0 || Arrays.stream(rows).anyMatch(row -> Double.isNaN(positions[row]));
        double[] atoms = hasNulls
                ? DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN))
                        .toArray()
                : values;
        int[] labels = new int[positions.length];
        Arrays.fill(labels, Channels.ANY_LABEL);
        for (int row : rows) {
            int found = Arrays.binarySearch(atoms, positions[row]);
            labels[row] = found >= 0 ? found : hasRange ? atoms.length : nearest(values, positions[row]);
        }
        int labelChannel = channels.addLabels(labels, atoms.length + (hasRange ? 1 : 0), values.length);
        if (!hasRange) {
            return new Quantity(labelChannel, atoms, -1, Quantiles.NONE);
        }
        int[] ascending = ascending(positions, ranged, channels.address());
        double[] sorted =
                Arrays.stream(ascending).mapToDouble(row -> positions[row]).toArray();
        return new Quantity(
                labelChannel,
                atoms,
                channels.addNumbers(
                        scores(positions.length, ascending), new TableEncoding.Gate(labelChannel, atoms.length)),
                Quantiles.of(discrete ? spreadTies(sorted) : sorted, channels.leastRows()));
    }

    /** Returns the Gaussian score of each position's rank, and NaN where there is none. */
    static float[] scores(double[] positions, long address) {
        return scores(
                positions.length,
                ascending(
                        positions,
                        IntStream.range(0, positions.length)
                                .filter(row -> !Double.isNaN(positions[row]))
                                .toArray(),
                        address));
    }

    private static float[] scores(int rows, int[] ascending) {
        float[] scores = new float[rows];
        Arrays.fill(scores, Float.NaN);
        for (int rank = 0; rank < ascending.length; rank++) {
            scores[ascending[rank]] = (float) Noise.gaussianQuantile((rank + 0.5) / ascending.length);
        }
        return scores;
    }

    /** Sorts rows by position, breaking ties at random. */
    private static int[] ascending(double[] positions, int[] rows, long address) {
        int[] order = rows.clone();
        Noise.shuffle(address, order, 0, order.length);
        IntArrays.mergeSort(order, (one, other) -> Double.compare(positions[one], positions[other]));
        return order;
    }

    private static boolean isFew(double[] positions, int[] rows) {
        return Repeats.areFew(runs(Arrays.stream(rows)
                .mapToDouble(row -> positions[row])
                .filter(position -> !Double.isNaN(position))
                .sorted()
                .toArray()));
    }

    private static double[] atoms(double[] sorted, int leastRows) {
        int[] runs = runs(sorted);
        double least = Repeats.areFew(runs) ? leastRows : Math.max(LEAST_SPIKE_ROWS, SPIKE_SHARE * sorted.length);
        DoubleArrayList atoms = new DoubleArrayList();
        int from = 0;
        for (int run : runs) {
            if (run >= least) {
                atoms.add(sorted[from]);
            }
            from += run;
        }
        return atoms.toDoubleArray();
    }

    /** Returns the length of each run of equal values. */
    private static int[] runs(double[] sorted) {
        IntArrayList runs = new IntArrayList();
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                runs.add(to - from);
                from = to;
            }
        }
        return runs.toIntArray();
    }

    /** Spreads the rows at one point of a grid evenly over the stretch that rounds to it. */
    private static double[] spreadTies(double[] sorted) {
        double[] spread = new double[sorted.length];
        int from = 0;
        for (int run : runs(sorted)) {
            for (int tie = 0; tie < run; tie++) {
                spread[from + tie] = sorted[from] + (tie + 0.5) / run - 0.5;
            }
            from += run;
        }
        return spread;
    }

    private static int nearest(double[] values, double position) {
        int above = -Arrays.binarySearch(values, position) - 1;
        return above == values.length || (above > 0 && position - values[above - 1] < values[above] - position)
                ? above - 1
                : above;
    }
}
