package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Affinity;
import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Logits;
import io.reldiff.internal.model.diffusion.RealRows;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits a table's {@link Affinity} list, by comparing the real count of each pair of labels with what the network expects. */
final class Affinities {
    private static final int LONG_CATEGORY = 100;
    private static final int MOST_OWNER_LABELS = 32;
    private static final int MOST_PAIRS_OF_CHANNELS = 4;
    private static final int ROWS_AT_ONCE = 1000;
    private static final int MOST_ROWS = 100_000;
    /** A pair of fewer rows could name them, so it is treated like all the other rare pairs. */
    private static final int LEAST_ROWS = 5;

    private Affinities() {}

    /** Takes the network, as its outputs for some real rows at pure noise. */
    static List<Affinity> fit(Blueprint blueprint, TableShape shape, RealRows real, Function<int[], float[]> network) {
        if (shape.owner < 0 || blueprint.rows(shape.table) > MOST_ROWS) {
            return List.of();
        }
        int owners = blueprint.relations().get(shape.owner).parent();
        TableEncoding theirs = blueprint.encodings().get(owners);
        List<Tally> tallies = IntStream.range(0, shape.labels)
                .filter(channel ->
                        shape.encoding.labelSizes()[channel] >= LONG_CATEGORY && channel != shape.encoding.ranking())
                .boxed()
                .flatMap(channel -> theirs.columns().stream()
                        .filter(column -> !column.measure())
                        .flatMap(column -> column.labelChannels().stream())
                        .filter(other -> theirs.labelSizes()[other] <= MOST_OWNER_LABELS)
                        .limit(1)
                        .map(other -> new Tally(
                                channel,
                                other,
                                theirs.labelSizes()[other],
                                shape.encoding.labelSizes()[channel])))
                .limit(MOST_PAIRS_OF_CHANNELS)
                .toList();
        int[] parents = real.graph().parents(shape.owner);
        int[] owned = IntStream.range(0, parents.length)
                .filter(row -> parents[row] != KeyGraph.NONE)
                .toArray();
        for (int from = 0; from < owned.length && !tallies.isEmpty(); from += ROWS_AT_ONCE) {
            int[] rows = Arrays.copyOfRange(owned, from, Math.min(owned.length, from + ROWS_AT_ONCE));
            float[] outputs = network.apply(rows);
            for (Tally tally : tallies) {
                for (int at = 0; at < rows.length; at++) {
                    tally.add(
                            real.latents().get(owners).label(parents[rows[at]], tally.ownerChannel),
                            real.latents().get(shape.table).label(rows[at], tally.channel),
                            outputs,
                            at * shape.outputs + shape.labelStarts[tally.channel]);
                }
            }
        }
        return tallies.stream().map(Tally::affinity).toList();
    }

    /** The counts of one pair of channels. */
    private static final class Tally {
        final int channel;
        final int ownerChannel;
        private final int[][] found;
        private final double[][] expected;

        Tally(int channel, int ownerChannel, int ownerLabels, int labels) {
            this.channel = channel;
            this.ownerChannel = ownerChannel;
            found = new int[ownerLabels][labels];
            expected = new double[ownerLabels][labels];
        }

        void add(int ownerLabel, int label, float[] logits, int from) {
            found[ownerLabel][label]++;
            double[] own = expected[ownerLabel];
            float total = Logits.exponentiate(logits, from, from + own.length);
            Arrays.setAll(own, other -> own[other] + logits[from + other] / total);
        }

        Affinity affinity() {
            return new Affinity(
                    channel,
                    ownerChannel,
                    IntStream.range(0, found.length)
                            .mapToObj(label -> biases(found[label], expected[label]))
                            .toList());
        }

        private static float[] biases(int[] counts, double[] means) {
            int[] rare = IntStream.range(0, counts.length)
                    .filter(label -> counts[label] < LEAST_ROWS)
                    .toArray();
            double ofRare =
                    (1.0 + Arrays.stream(rare).map(label -> counts[label]).sum())
                            / (1
                                    + Arrays.stream(rare)
                                            .mapToDouble(label -> means[label])
                                            .sum());
            float[] biases = new float[counts.length];
            for (int label = 0; label < biases.length; label++) {
                biases[label] = (float)
                        Math.log(counts[label] < LEAST_ROWS ? ofRare : counts[label] / Math.max(1e-3, means[label]));
            }
            return biases;
        }
    }
}
