package io.reldiff.internal.report.privacy;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An exact search for the nearest of some {@link Points}, ties included. It is Bentley's k-d tree, laid out in one array: a range's
 * middle point splits it on the axis where it spreads most. Equal rows share one place, so many duplicates cost no more than one.
 */
final class Neighbours {
    private static final int LEAF = 16;

    private final Place[] places;
    private final int[] axes;

    /** A point, and the rows that lie on it. */
    record Place(float[] point, int[] rows) {}

    /**
     * The nearest places, which are equally near.
     *
     * @param distance infinite if there are none
     */
    record Found(double distance, List<Place> places) {}

    Neighbours(float[][] points) {
        Map<FloatArrayList, IntArrayList> rows = new LinkedHashMap<>();
        for (int row = 0; row < points.length; row++) {
            rows.computeIfAbsent(FloatArrayList.wrap(points[row]), fresh -> new IntArrayList(1))
                    .add(row);
        }
        places = rows.entrySet().stream()
                .map(entry ->
                        new Place(entry.getKey().elements(), entry.getValue().toIntArray()))
                .toArray(Place[]::new);
        axes = new int[places.length];
        split(0, places.length);
    }

    Found nearest(float[] point, Predicate<Place> eligible) {
        Search search = new Search(point, eligible);
        search.visit(0, places.length, 0);
        return new Found(Math.sqrt(search.best), search.found);
    }

    private void split(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int axis = widestAxis(from, to);
        int middle = (from + to) >>> 1;
        Arrays.sort(places, from, to, Comparator.comparingDouble(place -> place.point()[axis]));
        axes[middle] = axis;
        split(from, middle);
        split(middle + 1, to);
    }

    private int widestAxis(int from, int to) {
        double[] spreads = new double[places[from].point().length];
        int half = (to - from) / 2;
        for (int at = from; at < from + half; at++) {
            for (int axis = 0; axis < spreads.length; axis++) {
                spreads[axis] +=
                        cost(places[at].point()[axis] - places[at + half].point()[axis]);
            }
        }
        return IntStream.range(0, spreads.length)
                .reduce((one, other) -> spreads[other] > spreads[one] ? other : one)
                .orElseThrow();
    }

    private static double cost(double difference) {
        double square = difference * difference;
        return square < 1 ? square : 1;
    }

    private final class Search {
        /** A bound is summed in another order than a distance, so may round above one that it equals. */
        private static final double ROUNDING = 1e-12;

        private final float[] point;
        private final Predicate<Place> eligible;
        private final double[] gaps;
        private final List<Place> found = new ArrayList<>();
        private double best = Double.POSITIVE_INFINITY;

        Search(float[] point, Predicate<Place> eligible) {
            this.point = point;
            this.eligible = eligible;
            gaps = new double[point.length];
        }

        /** Takes the least squared distance to any place in the range, which is the sum of the gaps. */
        void visit(int from, int to, double bound) {
            if (bound > best + ROUNDING) {
                return;
            }
            if (to - from <= LEAF) {
                for (int at = from; at < to; at++) {
                    consider(places[at]);
                }
                return;
            }
            int middle = (from + to) >>> 1;
            int axis = axes[middle];
            double difference = point[axis] - places[middle].point()[axis];
            boolean lower = difference < 0;
            visit(lower ? from : middle + 1, lower ? middle : to, bound);
            consider(places[middle]);
            double before = gaps[axis];
            gaps[axis] = Math.max(before, cost(difference));
            visit(lower ? middle + 1 : from, lower ? to : middle, bound - before + gaps[axis]);
            gaps[axis] = before;
        }

        private void consider(Place place) {
            float[] other = place.point();
            double distance = 0;
            for (int axis = 0; axis < other.length && distance <= best; axis++) {
                distance += cost(point[axis] - other[axis]);
            }
            if (distance <= best && eligible.test(place)) {
                if (distance < best) {
                    best = distance;
                    found.clear();
                }
                found.add(place);
            }
        }
    }
}
