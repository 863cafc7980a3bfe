package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Labelling;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.RowClasses;
import io.reldiff.internal.model.schema.Deadline;
import java.util.ArrayList;
import java.util.List;

/**
 * The block of every real row.
 *
 * @param blocks by table and row, numbered from 0 in each table: the finest level of the {@link Hierarchy}
 * @param communities by table and row: unions of blocks, for the network to see
 */
public record Partition(List<int[]> blocks, List<int[]> communities) {
    /** A community of fewer rows would let the network learn them by heart. */
    public static final int LEAST_PRIVATE_COMMUNITY = 10;

    /**
     * Infers the blocks. Rows that are not nodes of the {@link LayeredGraph} take their block from their parents, and are
     * all of one community.
     *
     * @param leastCommunity the fewest rows that a community may have, unless its table has fewer
     */
    public static Partition infer(
            KeyGraph graph, RowClasses classes, int leastCommunity, long seed, Deadline deadline) {
        Hierarchy hierarchy = Hierarchy.infer(graph, classes, seed, deadline);
        LayeredGraph layered = hierarchy.graph();
        int[] blockOf = hierarchy.levels().get(0);
        int[] communityOf = Communities.of(hierarchy, leastCommunity);
        List<int[]> blocks = new ArrayList<>();
        List<int[]> communities = new ArrayList<>();
        for (int table = 0; table < layered.tables(); table++) {
            int first = layered.node(table, 0);
            Labelling block = new Labelling(graph.rows(table));
            Labelling community = new Labelling(graph.rows(table));
            if (layered.nodes(table) > 0) {
                block.refine(row -> blockOf[first + row]);
                community.refine(row -> communityOf[first + row]);
            } else {
                int[] labels = classes.labels().get(table);
                block.refine(row -> labels[row]);
                for (Relation relation : graph.relations().from(table)) {
                    int[] parents = graph.parents(relation.index());
                    block.refine(row -> parents[row] == KeyGraph.NONE
                            ? -1
                            : blockOf[layered.node(relation.parent(), parents[row])]);
                }
            }
            blocks.add(block.labels());
            communities.add(community.labels());
        }
        return new Partition(blocks, communities);
    }
}
