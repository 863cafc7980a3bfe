package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The layers of one stage's network: which tables and relations it has, and where each weight lies. */
final class StageShape {
    static final int BLOCKS = 4;
    /** Messages pass after each of this many blocks. A table with nothing to draw has no further ones. */
    static final int ROUNDS = 2;

    static final int FEATURES_PER_NUMBER = 5;
    static final int TIME_FEATURES = 6;

    private static final int LEAST_STEPS = 8;
    private static final double QUIET_GAIN = 0.3;

    final int width;
    final List<Member> members = new ArrayList<>();
    final List<Joint> joints = new ArrayList<>();

    /** A relation along which messages pass, between two members given by position. */
    record Joint(int relation, int child, int parent) {}

    /** How a layer's weights start. */
    enum Start {
        ZERO,
        ONE,
        QUIET,
        SMALL,
        FAN_IN
    }

    /** A named stretch of a member's weights. A vector has 0 columns. */
    record Weight(String name, int rows, int columns, Start start) {
        int size() {
            return rows * Math.max(1, columns);
        }
    }

    /**
     * One table of the stage.
     *
     * @param labelStarts where each label channel's logits start among the outputs, and last the number of outputs
     */
    record Member(
            int table, TableEncoding encoding, Surroundings surroundings, int[] labelStarts, List<Weight> weights) {
        int numbers() {
            return encoding.numberChannels();
        }

        int labels() {
            return encoding.labelSizes().length;
        }

        int outputs() {
            return labelStarts[labels()];
        }

        int noisyFeatures() {
            return numbers() * FEATURES_PER_NUMBER + TIME_FEATURES;
        }

        int parameters() {
            return weights.stream().mapToInt(Weight::size).sum();
        }
    }

    StageShape(Blueprint blueprint, int stage, int width) {
        this.width = width;
        List<Integer> tables = blueprint.staging().stages().get(stage);
        for (Relation relation : blueprint.staging().joints(blueprint.relations(), stage)) {
            joints.add(
                    new Joint(relation.index(), tables.indexOf(relation.child()), tables.indexOf(relation.parent())));
        }
        for (int table : tables) {
            TableEncoding encoding = blueprint.encodings().get(table);
            int[] starts = IntStream.concat(
                            IntStream.of(encoding.numberChannels()), Arrays.stream(encoding.labelSizes()))
                    .toArray();
            Arrays.parallelPrefix(starts, Integer::sum);
            Member member = new Member(table, encoding, new Surroundings(blueprint, table), starts, new ArrayList<>());
            layOut(member, members.size());
            members.add(member);
        }
    }

    /** Returns enough steps that a row's labels seldom share one. */
    int samplingSteps() {
        return Math.max(
                LEAST_STEPS,
                Math.min(
                        2 * LEAST_STEPS,
                        members.stream().mapToInt(Member::labels).max().orElseThrow()));
    }

    private void layOut(Member member, int position) {
        List<Weight> weights = member.weights();
        addLinear(weights, "fixed", width, member.surroundings().numbers(), Start.FAN_IN);
        weights.add(new Weight("fixed.tokens", member.surroundings().vocabulary(), width, Start.SMALL));
        addLinear(weights, "noisy", width, member.noisyFeatures(), Start.FAN_IN);
        if (member.labels() > 0) {
            weights.add(new Weight("noisy.tokens", member.outputs() - member.numbers(), width, Start.FAN_IN));
        }
        for (int block = 0; block < (member.outputs() > 0 ? BLOCKS : ROUNDS); block++) {
            addNorm(weights, "block" + block);
            addLinear(weights, "block" + block + ".in", width, width, Start.FAN_IN);
            addLinear(weights, "block" + block + ".out", width, width, Start.SMALL);
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int joint = 0; joint < joints.size(); joint++) {
                if (joints.get(joint).parent() == position) {
                    addMessage(weights, "up" + round + "." + joint);
                }
                if (joints.get(joint).child() == position) {
                    addMessage(weights, "down" + round + "." + joint);
                }
            }
        }
        if (member.outputs() > 0) {
            addNorm(weights, "head");
            addLinear(weights, "head", member.outputs(), width, Start.ZERO);
        }
    }

    private static void addLinear(List<Weight> weights, String name, int outputs, int inputs, Start start) {
        weights.add(new Weight(name + ".weight", outputs, inputs, start));
        weights.add(new Weight(name + ".bias", outputs, 0, Start.ZERO));
    }

    /** Without the norm, messages compound along a hierarchy until they drown a row's own channels. */
    private void addMessage(List<Weight> weights, String name) {
        weights.add(new Weight(name + ".gain", width, 0, Start.QUIET));
        weights.add(new Weight(name + ".shift", width, 0, Start.ZERO));
        addLinear(weights, name, width, width, Start.SMALL);
    }

    private void addNorm(List<Weight> weights, String name) {
        weights.add(new Weight(name + ".gain", width, 0, Start.ONE));
        weights.add(new Weight(name + ".shift", width, 0, Start.ZERO));
    }

    /** Returns a member's first weights. The head starts at the label frequencies, so that even these give the right marginals. */
    float[] initialWeights(Member member, Latent real, SplittableRandom random) {
        float[] values = new float[member.parameters()];
        int at = 0;
        for (Weight weight : member.weights()) {
            double deviation = switch (weight.start()) {
                case ZERO, ONE, QUIET -> 0;
                case SMALL -> 0.25 / Math.sqrt(width);
                case FAN_IN -> weight.name().endsWith("tokens") ? 0.3 : 1 / Math.sqrt(weight.columns());
            };
            double mean = weight.start() == Start.ONE ? 1 : weight.start() == Start.QUIET ? QUIET_GAIN : 0;
            for (int entry = 0; entry < weight.size(); entry++) {
                values[at++] = (float) (mean + deviation * random.nextGaussian());
            }
        }
        int bias = values.length - member.outputs();
        for (int channel = 0; channel < member.labels(); channel++) {
            int[] counts = new int[member.encoding().labelSizes()[channel]];
            for (int row = 0; row < real.rows(); row++) {
                counts[real.label(row, channel)]++;
            }
            for (int label = 0; label < counts.length; label++) {
                values[bias + member.labelStarts()[channel] + label] =
                        (float) Math.log((counts[label] + 0.01) / (real.rows() + 1));
            }
        }
        return values;
    }
}
