package io.reldiff.internal.model.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Inference finds the blocks that are there, and none that are not. */
class PartitionTest {
    @Test
    void findsPlantedCommunities() {
        Random random = new Random(1);
        Partition found = Graphs.partition(new Graphs()
                .table(200)
                .table(120)
                .links(0, 1, (one, other) -> random.nextDouble() < (one % 4 == other % 4 ? 0.5 : 0.01))
                .link());

        // Blocks are numbered by their first row, so the planted ones would be numbered like this.
        assertThat(found.blocks().get(0))
                .containsExactly(IntStream.range(0, 200).map(row -> row % 4).toArray());
        assertThat(found.blocks().get(1))
                .containsExactly(IntStream.range(0, 120).map(row -> row % 4).toArray());
    }

    @Test
    void findsNoBlocksInNoise() {
        Random random = new Random(2);
        Partition found = Graphs.partition(new Graphs()
                .table(200)
                .table(120)
                .links(0, 1, (one, other) -> random.nextDouble() < 0.05)
                .link());

        assertThat(found.blocks().get(0)).containsOnly(0);
        assertThat(found.blocks().get(1)).containsOnly(0);
    }

    @Test
    void tellsTheNetworkOfNoBlockSmallEnoughToNameItsRows() {
        Partition found = Graphs.partition(new Graphs()
                .table(60)
                .table(1600)
                .links(0, 1, (one, other) -> one / 3 == other / 80)
                .link());

        assertThat(Arrays.stream(found.blocks().get(0)).distinct().count()).isGreaterThan(10);
        assertThat(Arrays.stream(found.communities().get(0))
                        .boxed()
                        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                        .values())
                .allMatch(rows -> rows >= 10);
    }
}
