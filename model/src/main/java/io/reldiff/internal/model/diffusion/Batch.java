package io.reldiff.internal.model.diffusion;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Whole components of a stage, with their surroundings. The lists follow the stage's members, and then its joints.
 *
 * @param rows the rows of the population that it holds
 * @param links for each joint, the position in the batch of each child's parent, or -1
 */
record Batch(List<int[]> rows, List<float[]> dense, List<int[]> tokens, List<int[]> links) {
    static Batch of(StageShape shape, Population population, List<int[]> rows) {
        List<float[]> dense = new ArrayList<>();
        List<int[]> tokens = new ArrayList<>();
        for (int member = 0; member < rows.size(); member++) {
            Surroundings surroundings = shape.members.get(member).surroundings();
            int[] own = rows.get(member);
            float[] numbers = new float[own.length * surroundings.numbers()];
            int[] slots = new int[own.length * surroundings.tokensPerRow()];
            Arrays.fill(slots, -1);
            for (int position = 0; position < own.length; position++) {
                surroundings.describe(population, own[position], position, numbers, slots);
            }
            dense.add(numbers);
            tokens.add(slots);
        }
        List<int[]> links = new ArrayList<>();
        for (StageShape.Joint joint : shape.joints) {
            Int2IntOpenHashMap positions = new Int2IntOpenHashMap(
                    rows.get(joint.parent()),
                    IntStream.range(0, rows.get(joint.parent()).length).toArray());
            positions.defaultReturnValue(-1);
            int[] parents = population.graph().parents(joint.relation());
            links.add(Arrays.stream(rows.get(joint.child()))
                    .map(row -> positions.get(parents[row]))
                    .toArray());
        }
        return new Batch(rows, dense, tokens, links);
    }

    /**
     * Readies a batch of real rows. Where an ancestor's number does not apply, a sampled ancestor holds a Gaussian draw, so a
     * real one gets one too. The others are blurred, lest their exact values name the ancestor.
     */
    Batch blurred(StageShape shape, double deviation, SplittableRandom random) {
        for (int member = 0; member < rows.size(); member++) {
            Surroundings surroundings = shape.members.get(member).surroundings();
            float[] numbers = dense.get(member);
            for (int start = 0; start < numbers.length; start += surroundings.numbers()) {
                for (int at = start + surroundings.firstInherited(); at < start + surroundings.numbers(); at++) {
                    numbers[at] = (float)
                            (Float.isNaN(numbers[at])
                                    ? random.nextGaussian()
                                    : numbers[at] + deviation * random.nextGaussian());
                }
            }
        }
        return this;
    }

    int size(int member) {
        return rows.get(member).length;
    }
}
