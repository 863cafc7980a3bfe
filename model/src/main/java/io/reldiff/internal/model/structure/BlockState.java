package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.Labelling;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * A partition of a layered graph, with the counts that its description length is made of.
 *
 * <p>The model is the microcanonical degree-corrected SBM (Peixoto, "Nonparametric Bayesian inference of the
 * microcanonical stochastic block model", 2017), with directed edges, one layer for each relation, and uniform priors.
 * Leaving out terms that no partition changes, the description length is the sum of:
 *
 * <pre>
 *   for each block r and end type    ln e_r! + ln multiset(n_r, e_r)        edge ends, and their degrees
 *   for each pair of blocks          - ln e_rs!
 *   for each layer                   ln multiset(B_source * B_target, E)    the edge counts
 *   for each table                   ln N! - sum ln n_r! + ln C(N-1, B-1)   the partition
 * </pre>
 *
 * <p>It departs from the RelDiff paper in being flat: the paper describes the edge counts by further, nested levels. The
 * cost of a move or a merge is exact, except that it overlooks edges between the two blocks themselves, which only a
 * relation within one table has. {@link #descriptionLength} is always exact.
 */
final class BlockState {
    final LayeredGraph graph;
    final int[] blockOf;
    final int[] sizes;
    final int[] tableOf;
    private final int[] blocksInTable;
    /** For each block, its edges by {@link #cell}. */
    private final Long2IntOpenHashMap[] edges;
    /** For each block, its edge ends by end type. */
    private final Int2IntOpenHashMap[] ends;

    /** Takes any numbering of the blocks, and numbers them afresh from 0. */
    BlockState(LayeredGraph graph, int[] partition) {
        this.graph = graph;
        Labelling compact = new Labelling(graph.nodes()).refine(node -> partition[node]);
        blockOf = compact.labels();
        sizes = new int[compact.count()];
        tableOf = new int[sizes.length];
        blocksInTable = new int[graph.tables()];
        edges = new Long2IntOpenHashMap[sizes.length];
        ends = new Int2IntOpenHashMap[sizes.length];
        Arrays.setAll(edges, block -> new Long2IntOpenHashMap(2));
        Arrays.setAll(ends, block -> new Int2IntOpenHashMap(2));
        for (int node = 0; node < graph.nodes(); node++) {
            int block = blockOf[node];
            if (sizes[block]++ == 0) {
                tableOf[block] = graph.tableOf[node];
                blocksInTable[tableOf[block]]++;
            }
            for (int end = graph.starts[node]; end < graph.starts[node + 1]; end++) {
                edges[block].addTo(cell(blockOf[graph.neighbours[end]], graph.endTypes[end]), 1);
                ends[block].addTo(graph.endTypes[end], 1);
            }
        }
    }

    private static long cell(int otherBlock, int endType) {
        return ((long) otherBlock << 32) | endType;
    }

    int blocks() {
        return sizes.length;
    }

    double descriptionLength() {
        double nats = 0;
        for (int block = 0; block < sizes.length; block++) {
            nats -= LogFactorial.of(sizes[block]);
            for (Int2IntMap.Entry end : Int2IntMaps.fastIterable(ends[block])) {
                nats += endCost(end.getIntKey(), sizes[block], end.getIntValue());
            }
            for (Long2IntMap.Entry edge : Long2IntMaps.fastIterable(edges[block])) {
                nats -= LogFactorial.of(edge.getIntValue()) / 2;
            }
        }
        return nats + countCost();
    }

    /** Returns the terms that depend on nothing but the number of blocks in each table. */
    private double countCost() {
        double nats = 0;
        for (int table = 0; table < blocksInTable.length; table++) {
            int nodes = graph.offsets[table + 1] - graph.offsets[table];
            if (blocksInTable[table] > 0) {
                nats += LogFactorial.of(nodes) + LogFactorial.choose(nodes - 1L, blocksInTable[table] - 1L);
            }
        }
        for (LayeredGraph.Layer layer : graph.layers) {
            nats += LogFactorial.multiset(
                    (long) blocksInTable[layer.sourceTable()] * blocksInTable[layer.targetTable()],
                    layer.sources().length);
        }
        return nats;
    }

    /** Returns the change that one block fewer in a table makes, apart from the blocks concerned. */
    double costOfOneFewer(int table) {
        if (blocksInTable[table] < 2) {
            return 0;
        }
        double before = countCost();
        blocksInTable[table]--;
        double after = countCost();
        blocksInTable[table]++;
        return after - before;
    }

    private double endCost(int endType, int nodes, int count) {
        return LogFactorial.of(count) + (graph.hasFreeDegrees(endType) ? LogFactorial.multiset(nodes, count) : 0);
    }

    /** Returns the change from merging two blocks of one table, without {@link #costOfOneFewer}. */
    double mergeCost(int one, int other) {
        boolean oneIsSmaller = edges[one].size() < edges[other].size();
        Long2IntOpenHashMap larger = edges[oneIsSmaller ? other : one];
        int merged = sizes[one] + sizes[other];
        double nats = -LogFactorial.choose(merged, sizes[one]);
        for (Long2IntMap.Entry edge : Long2IntMaps.fastIterable(edges[oneIsSmaller ? one : other])) {
            int shared = larger.get(edge.getLongKey());
            if (shared > 0) {
                nats -= LogFactorial.choose((long) shared + edge.getIntValue(), shared);
            }
        }
        return nats + regroupCost(other, ends[one], sizes[one]) - endsCost(one);
    }

    private double endsCost(int block) {
        double nats = 0;
        for (Int2IntMap.Entry end : Int2IntMaps.fastIterable(ends[block])) {
            nats += endCost(end.getIntKey(), sizes[block], end.getIntValue());
        }
        return nats;
    }

    /** Returns the change in a block's edge-end terms when it gains some nodes with their ends, or loses them. */
    private double regroupCost(int block, Int2IntOpenHashMap gained, int nodes) {
        int sign = Integer.signum(nodes);
        int size = sizes[block] + nodes;
        double nats = 0;
        for (Int2IntMap.Entry end : Int2IntMaps.fastIterable(ends[block])) {
            int type = end.getIntKey();
            nats += endCost(type, size, end.getIntValue() + sign * gained.get(type))
                    - endCost(type, sizes[block], end.getIntValue());
        }
        for (Int2IntMap.Entry end : Int2IntMaps.fastIterable(gained)) {
            if (!ends[block].containsKey(end.getIntKey())) {
                nats += endCost(end.getIntKey(), size, end.getIntValue());
            }
        }
        return nats;
    }

    /** One node's edges by block, gathered once to price its moves to several blocks. */
    final class Mover {
        private final int node;
        private final Long2IntOpenHashMap cells;
        private final Int2IntOpenHashMap ownEnds = new Int2IntOpenHashMap(2);
        private final double leavingCost;

        Mover(int node) {
            this.node = node;
            cells = new Long2IntOpenHashMap(Math.min(graph.degree(node), 64));
            for (int end = graph.starts[node]; end < graph.starts[node + 1]; end++) {
                cells.addTo(cell(blockOf[graph.neighbours[end]], graph.endTypes[end]), 1);
                ownEnds.addTo(graph.endTypes[end], 1);
            }
            leavingCost = shiftCost(blockOf[node], -1);
        }

        /** Returns the change from moving the node to another block, where its own block keeps other nodes. */
        double costOfMovingTo(int block) {
            return leavingCost + shiftCost(block, 1);
        }

        private double shiftCost(int block, int sign) {
            double nats = regroupCost(block, ownEnds, sign)
                    + LogFactorial.of(sizes[block])
                    - LogFactorial.of((long) sizes[block] + sign);
            for (Long2IntMap.Entry edge : Long2IntMaps.fastIterable(cells)) {
                long count = edges[block].get(edge.getLongKey());
                nats += LogFactorial.of(count) - LogFactorial.of(count + (long) sign * edge.getIntValue());
            }
            return nats;
        }

        void moveTo(int block) {
            count(-1);
            blockOf[node] = block;
            count(1);
        }

        private void count(int sign) {
            int block = blockOf[node];
            sizes[block] += sign;
            for (int end = graph.starts[node]; end < graph.starts[node + 1]; end++) {
                int neighbour = graph.neighbours[end];
                int type = graph.endTypes[end];
                add(block, cell(blockOf[neighbour], type), sign);
                if (neighbour != node) {
                    add(blockOf[neighbour], cell(block, type ^ 1), sign);
                }
                ends[block].addTo(type, sign);
            }
        }

        private void add(int block, long cell, int change) {
            if (edges[block].addTo(cell, change) + change == 0) {
                edges[block].remove(cell);
            }
        }
    }
}
