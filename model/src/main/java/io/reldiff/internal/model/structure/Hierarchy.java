package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.RowClasses;
import io.reldiff.internal.model.schema.Deadline;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nested blocks of a key graph.
 *
 * @param levels the block of each node, finest level first. The level above the last has one block for each table
 * @param descriptionLength in nats; see {@link Level}
 */
public record Hierarchy(LayeredGraph graph, List<int[]> levels, double descriptionLength) {
    /** Finds a hierarchy of short description. If that ends before the deadline, it depends on the seed alone. */
    public static Hierarchy infer(KeyGraph keys, RowClasses classes, long seed, Deadline deadline) {
        LayeredGraph graph = LayeredGraph.of(keys);
        BlockState state = new Agglomeration(graph, classOfNodes(graph, classes), seed, deadline).minimise();
        return new Hierarchy(graph, state.labels(), state.descriptionLength());
    }

    static int[] classOfNodes(LayeredGraph graph, RowClasses classes) {
        return IntStream.range(0, graph.tables())
                .flatMap(table -> IntStream.of(classes.labels().get(table)).limit(graph.nodes(table)))
                .toArray();
    }
}
