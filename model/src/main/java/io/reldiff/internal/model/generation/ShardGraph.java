package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The sampled graph of one shard, with its rows numbered part by part, so that a range of keys is a range of parts.
 *
 * <p>Only the first shard serves the tables that shards share. In the others those tables keep the first shard's numbering,
 * so that keys to them mean the same row everywhere; there, only the lookup tables among them have parents.
 */
final class ShardGraph {
    private final KeyGraph graph;
    private final int[][] nodes;
    private final int[][] communities;
    private final int[][] partStarts;
    private final Map<List<Integer>, Grouping> families = new ConcurrentHashMap<>();

    /** Takes, for each table, the model's node for each row, its community, and the first row of each part and then the size. */
    ShardGraph(KeyGraph graph, int[][] nodes, int[][] communities, int[][] partStarts) {
        this.graph = graph;
        this.nodes = nodes;
        this.communities = communities;
        this.partStarts = partStarts;
    }

    KeyGraph graph() {
        return graph;
    }

    int[] nodes(int table) {
        return nodes[table];
    }

    int community(int table, int row) {
        return communities[table][row];
    }

    /** Returns the first row of a part in a table. The part after the last starts at the table's size. */
    int start(int table, int part) {
        return partStarts[table][part];
    }

    int parts(int table) {
        return partStarts[table].length - 1;
    }

    int partOf(int table, int row) {
        int[] starts = partStarts[table];
        int low = 0;
        int high = starts.length - 1;
        // A part may hold no row of this table, so the last one that starts at or before the row is wanted.
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= row) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int rank(int table, List<Integer> relations, int row) {
        return families.computeIfAbsent(relations, among -> graph.siblings(table, among))
                .rank(row);
    }

    /** A run of parts, from the first up to but not including the last. */
    record Run(int from, int to) {}

    /** Returns the shortest run of parts around one part that holds all siblings, under some relations, of each of its rows. */
    Run closedRun(int table, int part, List<Integer> relations) {
        if (relations.contains(-1)) {
            return new Run(0, parts(table));
        }
        Run scanned = new Run(part, part);
        Run needed = new Run(part, part + 1);
        while (!needed.equals(scanned)) {
            int first = start(table, needed.from());
            int last = start(table, needed.to()) - 1;
            for (int relation : relations) {
                Grouping children = graph.children(relation);
                for (int row = start(table, needed.from()); row < start(table, needed.to()); row++) {
                    int parent = graph.parents(relation)[row];
                    if (parent != KeyGraph.NONE) {
                        first = Math.min(first, children.member(parent, 0));
                        last = Math.max(last, children.member(parent, children.size(parent) - 1));
                    }
                }
            }
            scanned = needed;
            needed = new Run(partOf(table, first), partOf(table, last) + 1);
        }
        return needed;
    }

    long bytes() {
        return graph.bytes()
                + Arrays.stream(nodes).mapToLong(rows -> 8L * rows.length).sum();
    }
}
