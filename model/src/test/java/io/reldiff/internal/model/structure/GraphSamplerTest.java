package io.reldiff.internal.model.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.LinkedSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every sampled graph keeps of the real one. */
class GraphSamplerTest {
    private static final int SAMPLES = 10;

    private static List<KeyGraph> samples(LinkedSource source, int count) {
        StructureModel model = Graphs.model(source);
        return IntStream.range(0, count)
                .mapToObj(seed -> GraphSampler.sample(source.relations(), model, seed))
                .toList();
    }

    private static List<Long> degrees(KeyGraph graph, int relation) {
        return Arrays.stream(graph.parents(relation))
                .boxed()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values()
                .stream()
                .sorted()
                .toList();
    }

    private static Set<List<Integer>> pairs(KeyGraph graph) {
        return IntStream.range(0, graph.parents(0).length)
                .mapToObj(row -> List.of(graph.parents(0)[row], graph.parents(1)[row]))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5, 0.95, 1})
    void keepsDegreesAndStaysSimpleAtAnyDensity(double density) {
        Random random = new Random(1);
        // Two rows of the first table are linked to nearly everything, which leaves little room to trade.
        LinkedSource source = new Graphs()
                .table(20)
                .table(150)
                .links(0, 1, (one, other) -> random.nextDouble() < (one < 2 ? Math.max(0.98, density) : density))
                .link();

        for (KeyGraph sampled : samples(source, SAMPLES)) {
            assertThat(degrees(sampled, 0)).isEqualTo(degrees(source.graph(), 0));
            assertThat(degrees(sampled, 1)).isEqualTo(degrees(source.graph(), 1));
            assertThat(pairs(sampled)).hasSize(source.graph().rows(2));
        }
    }

    @Test
    void drawsEverySimpleGraphOfSomeDegreesAboutEquallyOften() {
        // Three rows on each side, each with two links: six such graphs exist.
        LinkedSource source = new Graphs()
                .table(3)
                .table(3)
                .links(0, 1, (one, other) -> !one.equals(other))
                .link();

        Map<Set<List<Integer>>, Long> counts = samples(source, 1200).stream()
                .collect(Collectors.groupingBy(GraphSamplerTest::pairs, Collectors.counting()));

        assertThat(counts).hasSize(6);
        assertThat(counts.values()).allMatch(count -> count > 150 && count < 250);
    }

    @Test
    void linksNoRowToItselfIfTheSourceDoesNot() {
        Random random = new Random(3);
        LinkedSource source = new Graphs()
                .table(12)
                .links(0, 0, (one, other) -> !one.equals(other) && random.nextBoolean())
                .link();

        assertThat(samples(source, SAMPLES))
                .allSatisfy(sampled -> assertThat(pairs(sampled))
                        .hasSize(source.graph().rows(1))
                        .noneMatch(pair -> pair.get(0).equals(pair.get(1))));
    }

    @Test
    void keepsAForestAForest() {
        Random random = new Random(4);
        LinkedSource source = new Graphs()
                .table(
                        300,
                        List.of(0),
                        IntStream.range(0, 300)
                                .map(row -> row < 4 ? -1 : random.nextInt(row))
                                .toArray())
                .link();

        for (KeyGraph sampled : samples(source, SAMPLES)) {
            assertThat(degrees(sampled, 0)).isEqualTo(degrees(source.graph(), 0));
            assertThat(IntStream.range(0, 300).map(row -> sampled.ancestor(Collections.nCopies(300, 0), row)))
                    .containsOnly(KeyGraph.NONE);
        }
    }

    @Test
    void keepsTwoPathsAtOneAncestor() {
        Random random = new Random(5);
        int[] tenants = IntStream.range(0, 60).map(row -> row % 6).toArray();
        int[] guests = random.ints(400, 0, 60).toArray();
        int[] rooms = Arrays.stream(guests)
                .map(guest -> guest % 6 + 6 * random.nextInt(10))
                .toArray();
        LinkedSource source = new Graphs()
                .table(6)
                .table(60, List.of(0), tenants)
                .table(60, List.of(0), tenants)
                .table(400, List.of(1, 2), guests, rooms)
                .link();

        for (KeyGraph sampled : samples(source, SAMPLES)) {
            assertThat(IntStream.range(0, 400))
                    .allMatch(row -> sampled.ancestor(List.of(2, 0), row) == sampled.ancestor(List.of(3, 1), row));
        }
    }

    @Test
    void drawsAnotherGraphForAnotherAddress() {
        Random random = new Random(6);
        LinkedSource source = new Graphs()
                .table(50)
                .table(50)
                .links(0, 1, (one, other) -> random.nextInt(10) == 0)
                .link();
        List<KeyGraph> sampled = samples(source, 2);

        Set<List<Integer>> shared = new HashSet<>(pairs(sampled.get(0)));
        shared.retainAll(pairs(sampled.get(1)));

        assertThat(shared).hasSizeLessThan(source.graph().rows(2) / 4);
        assertThat(pairs(samples(source, 1).get(0))).isEqualTo(pairs(sampled.get(0)));
    }
}
