package io.reldiff.internal.model.structure;

import java.util.Arrays;
import java.util.List;

/**
 * The graph that blocks are inferred on: the rows of several tables as nodes, and one layer of directed edges for each
 * foreign key or link table. Each edge is listed at both of its ends, under an end type: twice its layer at the source,
 * and one more at the target.
 */
final class LayeredGraph {
    /**
     * The edges between two tables.
     *
     * @param sources the row at the source of each edge
     * @param oneEach whether the source is a foreign key's own row, whose degree is known and costs nothing to describe
     */
    record Layer(int sourceTable, int targetTable, int[] sources, int[] targets, boolean oneEach) {}

    final List<Layer> layers;
    final int[] offsets;
    final int[] tableOf;
    final int[] starts;
    final int[] neighbours;
    final int[] endTypes;

    /** Takes the number of nodes of each table, 0 for a table that takes no part. */
    LayeredGraph(int[] nodes, List<Layer> layers) {
        this.layers = layers;
        offsets = new int[nodes.length + 1];
        for (int table = 0; table < nodes.length; table++) {
            offsets[table + 1] = offsets[table] + nodes[table];
        }
        tableOf = new int[offsets[nodes.length]];
        for (int table = 0; table < nodes.length; table++) {
            Arrays.fill(tableOf, offsets[table], offsets[table + 1], table);
        }
        starts = new int[tableOf.length + 1];
        forEachEnd(layers, offsets, (node, neighbour, endType) -> starts[node + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] others = new int[starts[tableOf.length]];
        int[] types = new int[others.length];
        int[] next = starts.clone();
        forEachEnd(layers, offsets, (node, neighbour, endType) -> {
            others[next[node]] = neighbour;
            types[next[node]++] = endType;
        });
        neighbours = others;
        endTypes = types;
    }

    /** Receives one end of an edge. */
    private interface EndVisitor {
        void visit(int node, int neighbour, int endType);
    }

    private static void forEachEnd(List<Layer> layers, int[] offsets, EndVisitor visitor) {
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            int sources = offsets[layer.sourceTable()];
            int targets = offsets[layer.targetTable()];
            for (int edge = 0; edge < layer.sources().length; edge++) {
                visitor.visit(sources + layer.sources()[edge], targets + layer.targets()[edge], 2 * index);
            }
            for (int edge = 0; edge < layer.sources().length; edge++) {
                visitor.visit(targets + layer.targets()[edge], sources + layer.sources()[edge], 2 * index + 1);
            }
        }
    }

    int nodes() {
        return tableOf.length;
    }

    int tables() {
        return offsets.length - 1;
    }

    int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    /** Returns whether the degrees at an end type must be described. */
    boolean hasFreeDegrees(int endType) {
        return endType % 2 == 1 || !layers.get(endType / 2).oneEach();
    }
}
