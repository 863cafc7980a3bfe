package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.schema.Noise;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs the reverse process on whole components of one stage.
 *
 * <p>Numbers follow the probability-flow equation {@code dx/da = velocity} from the angle pi/2 down to 0, by the two-step
 * Adams-Bashforth method. Each row reveals its labels in a random order, spread evenly over the steps, so that two seldom
 * share a step and miss each other. The paper takes 100 stochastic steps; these few deterministic ones cost a tenth as much.
 *
 * <p>All noise is addressed by table, row and channel, so the result depends only on the address and the rows given.
 */
public final class Sampler {
    private static final int START = 0;
    private static final int ORDER = 1;
    private static final int LABEL = 2;
    private static final int RANK = 3;

    private final StageShape shape;
    private final StageNetwork network;
    private final Processor processor;

    public Sampler(Blueprint blueprint, int stage, StageNetwork network, Processor processor) {
        this.shape = new StageShape(blueprint, stage, network.width());
        this.network = network;
        this.processor = processor;
    }

    /**
     * Gathers the surroundings of some rows, which may sample earlier stages, and returns the work of sampling the rows.
     *
     * @param rows for each table of the stage, rows that together are whole components
     * @param checkpoint run before each step; it stops the work by throwing
     */
    public Supplier<List<Latent>> prepare(Population population, List<int[]> rows, long address, Runnable checkpoint) {
        Batch batch = Batch.of(shape, population, rows);
        return () -> sample(batch, population.graph(), address, checkpoint);
    }

    private List<Latent> sample(Batch batch, KeyGraph graph, long address, Runnable checkpoint) {
        List<Trajectory> tables = IntStream.range(0, shape.members.size())
                .mapToObj(member -> new Trajectory(member, batch.rows().get(member), graph, address))
                .toList();
        return Torch.call(() -> {
            try (NDManager arena = Torch.arena(processor)) {
                List<NDArray> weights = network.weights().stream()
                        .map(flat -> Tensors.upload(arena, flat, flat.length))
                        .toList();
                Denoiser denoiser = new Denoiser(shape, weights, batch, arena);
                for (int step = 0; step < network.steps(); step++) {
                    checkpoint.run();
                    int now = step;
                    try (NDManager scratch = arena.newSubManager()) {
                        denoiser.predict(
                                        tables.stream()
                                                .map(table -> table.at(now))
                                                .toList(),
                                        scratch)
                                .forEach((member, outputs) -> tables.get(member).advance(now, outputs.toFloatArray()));
                    }
                }
            }
            return tables.stream().map(Trajectory::finish).toList();
        });
    }

    /** The rows of one table on their way from noise to values. */
    private final class Trajectory {
        private final StageShape.Member member;
        private final Correction correction;
        private final KeyGraph graph;
        private final int[] rows;
        private final int wholeTable;
        private final long[] addresses;
        private final Latent state;
        private final float[] lastVelocities;
        private final byte[] revealSteps;
        private final List<double[]> labelDraws;
        /** For each exclusive channel, the labels taken so far under each parent. */
        private final Map<Long, BitSet> taken = new HashMap<>();

        Trajectory(int position, int[] rows, KeyGraph graph, long address) {
            member = shape.members.get(position);
            correction = network.corrections().get(position);
            this.graph = graph;
            this.rows = rows;
            wholeTable = graph.rows(member.table());
            long tableAddress = Noise.at(address, member.table());
            addresses = Arrays.stream(rows)
                    .mapToLong(row -> Noise.at(tableAddress, row))
                    .toArray();
            state = member.encoding().blank(rows.length);
            Arrays.fill(state.labels(), (short) NoisyRows.MASKED);
            lastVelocities = new float[state.numbers().length];
            revealSteps = new byte[state.labels().length];
            for (int channel = 0; channel < member.numbers(); channel++) {
                double[] uniforms = stratified(tableAddress, START, channel);
                for (int row = 0; row < rows.length; row++) {
                    state.setNumber(row, channel, (float) Noise.gaussianQuantile(uniforms[row]));
                }
            }
            labelDraws = IntStream.range(0, member.labels())
                    .mapToObj(channel -> stratified(tableAddress, LABEL, channel))
                    .toList();
            for (int row = 0; row < rows.length; row++) {
                int[] turns = Noise.permutation(Noise.at(addresses[row], ORDER, 0), member.labels());
                double phase = Noise.uniform(Noise.at(addresses[row], ORDER, 1));
                for (int channel = 0; channel < turns.length; channel++) {
                    revealSteps[row * turns.length + channel] = (byte) Math.min(
                            network.steps() - 1, (int) ((turns[channel] + phase) / turns.length * network.steps()));
                }
            }
        }

        /** Returns a uniform number for each row, one from each of as many equal strata, so that small tables keep their marginals. */
        private double[] stratified(long tableAddress, int purpose, int channel) {
            int[] strata = Noise.permutation(
                    Noise.at(rows.length == 0 ? tableAddress : addresses[0], -1 - purpose, channel), rows.length);
            return IntStream.range(0, rows.length)
                    .mapToDouble(row ->
                            (strata[row] + Noise.uniform(Noise.at(addresses[row], purpose, channel))) / rows.length)
                    .toArray();
        }

        NoisyRows at(int step) {
            float[] times = new float[rows.length];
            Arrays.fill(times, 1 - step / (float) network.steps());
            return new NoisyRows(state, times);
        }

        void advance(int step, float[] outputs) {
            float stride = (float) NoisyRows.angle(1.0 / network.steps());
            for (int row = 0; row < rows.length; row++) {
                for (int channel = 0; channel < member.numbers(); channel++) {
                    int at = row * member.numbers() + channel;
                    float velocity = outputs[row * member.outputs() + channel];
                    state.numbers()[at] -=
                            stride * (step == 0 ? velocity : 1.5f * velocity - 0.5f * lastVelocities[at]);
                    lastVelocities[at] = velocity;
                }
                for (int channel = 0; channel < member.labels(); channel++) {
                    if (revealSteps[row * member.labels() + channel] == step) {
                        reveal(row, channel, outputs);
                    }
                }
            }
        }

        private void reveal(int row, int channel, float[] outputs) {
            int first = member.labelStarts()[channel];
            int from = row * member.outputs() + first;
            int to = from + member.encoding().labelSizes()[channel];
            for (int at = from; at < to; at++) {
                outputs[at] += correction.biases()[first + at - from];
            }
            Logits.exponentiate(outputs, from, to);
            BitSet used = new BitSet(0);
            int exclusiveLabels = 0;
            for (TableEncoding.Exclusive exclusive : member.encoding().exclusives()) {
                int parent = graph.parents(exclusive.relation())[rows[row]];
                if (exclusive.channel() == channel && parent != KeyGraph.NONE) {
                    used = taken.computeIfAbsent(((long) channel << 32) | parent, family -> new BitSet());
                    exclusiveLabels = exclusive.labels();
                    break;
                }
            }
            if (used.cardinality() < to - from) {
                used.stream().forEach(label -> outputs[from + label] = 0);
            }
            int label = Logits.draw(outputs, from, to, labelDraws.get(channel)[row]);
            if (label < exclusiveLabels) {
                used.set(label);
            }
            state.setLabel(row, channel, label);
        }

        Latent finish() {
            for (int at = 0; at < state.numbers().length; at++) {
                state.numbers()[at] = correction.remap(at % member.numbers(), state.numbers()[at]);
            }
            if (rows.length == wholeTable) {
                IntStream.range(0, member.numbers()).forEach(this::evenOut);
            }
            return state;
        }

        /** Where one part holds a whole table, its ranks are known, and each row can be given the very score of its rank. */
        private void evenOut(int channel) {
            TableEncoding.Gate gate = member.encoding().gates().get(channel);
            int[] ascending = IntStream.range(0, rows.length)
                    .filter(row -> gate.admits(state, row))
                    .toArray();
            IntArrays.mergeSort(
                    ascending, (one, other) -> Float.compare(state.number(one, channel), state.number(other, channel)));
            for (int rank = 0; rank < ascending.length; rank++) {
                double within = Noise.uniform(Noise.at(addresses[ascending[rank]], RANK, channel));
                state.setNumber(
                        ascending[rank], channel, (float) Noise.gaussianQuantile((rank + within) / ascending.length));
            }
        }
    }
}
