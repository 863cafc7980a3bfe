package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Labelling;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.keys.RowClasses;
import io.reldiff.internal.model.schema.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The block of every real row.
 *
 * @param blocks by table and row, numbered from 0 in each table
 * @param communities by table and row: unions of blocks with at least {@link #LEAST_COMMUNITY} rows, for the network to see
 */
public record Partition(List<int[]> blocks, List<int[]> communities) {
    /** A smaller block would let the network learn its rows by heart. */
    static final int LEAST_COMMUNITY = 10;

    /**
     * Infers the blocks. As in the paper, a childless table with two parents is a set of many-to-many edges; a childless
     * table with one parent says nothing of blocks. The rows of both take their block from their parents.
     */
    public static Partition infer(KeyGraph graph, RowClasses classes, long seed, Deadline deadline) {
        Relations relations = graph.relations();
        LayeredGraph layered = layered(graph);
        int[] classOf = IntStream.range(0, layered.nodes())
                .map(node -> classes.labels().get(layered.tableOf[node])[node - layered.offsets[layered.tableOf[node]]])
                .toArray();
        BlockState state = new Agglomeration(layered, classOf, seed).minimise(deadline.share(0.85));
        BlockState coarse = new Agglomeration(layered, new int[layered.nodes()], seed)
                .withoutSmallBlocks(state, LEAST_COMMUNITY, deadline);
        List<int[]> blocks = new ArrayList<>();
        List<int[]> communities = new ArrayList<>();
        for (int table = 0; table < relations.tables(); table++) {
            int offset = layered.offsets[table];
            Labelling block = new Labelling(graph.rows(table));
            Labelling community = new Labelling(graph.rows(table));
            if (isNodeTable(relations, table)) {
                block.refine(row -> state.blockOf[offset + row]);
                // Small blocks that there was no time to merge are lumped together.
                community.refine(row -> coarse.sizes[coarse.blockOf[offset + row]] < LEAST_COMMUNITY
                        ? -1
                        : coarse.blockOf[offset + row]);
            } else {
                int[] labels = classes.labels().get(table);
                block.refine(row -> labels[row]);
                for (Relation relation : relations.from(table)) {
                    int[] parents = graph.parents(relation.index());
                    block.refine(row -> parents[row] == KeyGraph.NONE
                            ? -1
                            : state.blockOf[layered.offsets[relation.parent()] + parents[row]]);
                }
            }
            blocks.add(block.labels());
            communities.add(community.labels());
        }
        return new Partition(blocks, communities);
    }

    private static boolean isNodeTable(Relations relations, int table) {
        return !relations.into(table).isEmpty() || relations.from(table).size() > 2;
    }

    static LayeredGraph layered(KeyGraph graph) {
        Relations relations = graph.relations();
        int[] nodes = new int[relations.tables()];
        List<LayeredGraph.Layer> layers = new ArrayList<>();
        for (int table = 0; table < nodes.length; table++) {
            List<Relation> own = relations.from(table);
            int[] rows = IntStream.range(0, graph.rows(table)).toArray();
            if (isNodeTable(relations, table)) {
                nodes[table] = rows.length;
                for (Relation relation : own) {
                    layers.add(layer(table, relation.parent(), rows, graph.parents(relation.index()), true));
                }
            } else if (own.size() == 2) {
                layers.add(layer(
                        own.get(0).parent(),
                        own.get(1).parent(),
                        graph.parents(own.get(0).index()),
                        graph.parents(own.get(1).index()),
                        false));
            }
        }
        return new LayeredGraph(nodes, layers);
    }

    private static LayeredGraph.Layer layer(
            int sourceTable, int targetTable, int[] sources, int[] targets, boolean oneEach) {
        int[] whole = IntStream.range(0, sources.length)
                .filter(row -> sources[row] != KeyGraph.NONE && targets[row] != KeyGraph.NONE)
                .toArray();
        return new LayeredGraph.Layer(
                sourceTable,
                targetTable,
                Arrays.stream(whole).map(row -> sources[row]).toArray(),
                Arrays.stream(whole).map(row -> targets[row]).toArray(),
                oneEach);
    }
}
