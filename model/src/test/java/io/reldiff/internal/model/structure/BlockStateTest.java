package io.reldiff.internal.model.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The description length, and the changes in it that inference steers by. */
class BlockStateTest {
    @Test
    void descriptionLengthIsTheFormulaWorkedByHand() {
        // Blocks {a0, a1}, {a2} and {b0, b1}; the edges are a0-b0, a0-b1, a1-b0 and a2-b1.
        LayeredGraph graph = new LayeredGraph(
                new int[] {3, 2},
                List.of(new LayeredGraph.Layer(0, 1, new int[] {0, 0, 1, 2}, new int[] {0, 1, 0, 1}, false)));
        double ends = 6.0 * 1 * 24;
        double pairs = 6.0 * 1;
        double degrees = 4.0 * 1 * 5;
        double edgeCounts = 5;
        double partitions = (6.0 / 2 * 2) * (2.0 / 2 * 1);

        assertThat(new BlockState(graph, new int[] {0, 0, 1, 2, 2}).descriptionLength())
                .isCloseTo(Math.log(ends / pairs * degrees * edgeCounts * partitions), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void movesAndMergesCostWhatTheyChange(int seed) {
        Random random = new Random(seed);
        LayeredGraph graph = new LayeredGraph(
                new int[] {30, 20},
                List.of(
                        new LayeredGraph.Layer(
                                0,
                                1,
                                random.ints(200, 0, 30).toArray(),
                                random.ints(200, 0, 20).toArray(),
                                false),
                        new LayeredGraph.Layer(
                                0,
                                1,
                                IntStream.range(0, 30).toArray(),
                                random.ints(30, 0, 20).toArray(),
                                true)));
        BlockState state = new BlockState(
                graph,
                IntStream.range(0, 50)
                        .map(node -> node < 30 ? node % 3 : 3 + node % 2)
                        .toArray());
        double before = state.descriptionLength();

        BlockState merged = new BlockState(
                graph,
                Arrays.stream(state.blockOf)
                        .map(block -> block == 1 ? 0 : block)
                        .toArray());
        assertThat(state.mergeCost(0, 1) + state.costOfOneFewer(0))
                .isCloseTo(merged.descriptionLength() - before, within(1e-8));

        BlockState.Mover mover = state.new Mover(3 * random.nextInt(10));
        double cost = mover.costOfMovingTo(2);
        mover.moveTo(2);
        assertThat(cost).isCloseTo(new BlockState(graph, state.blockOf).descriptionLength() - before, within(1e-8));
        assertThat(state.descriptionLength()).isCloseTo(before + cost, within(1e-8));
    }
}
