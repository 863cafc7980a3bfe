package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.schema.Noise;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sampled edges of one relation. Each parent has as many stubs as its degree, laid out block by block, and each child
 * holds one stub, so trading stubs never changes a degree.
 */
final class Wiring {
    /** The parent of each child. */
    final int[] parents;

    private final int[] stubOf;
    private final int[] holders;
    private final int[] blockOfParent;
    /** The first stub of each block of parents, and of each parent. */
    private final int[] firstStubs;

    private final int[] ownStubs;

    /** Pairs children with stubs uniformly at random, subject to the count for each pair of blocks. */
    Wiring(
            StructureModel.Blocks children,
            StructureModel.Blocks parentBlocks,
            StructureModel.Edges edges,
            long address) {
        blockOfParent = parentBlocks.blockOfNodes();
        int[] owners = new int[Arrays.stream(edges.degrees()).sum()];
        firstStubs = new int[parentBlocks.sizes().length + 1];
        ownStubs = new int[blockOfParent.length + 1];
        for (int parent = 0; parent < blockOfParent.length; parent++) {
            ownStubs[parent + 1] = ownStubs[parent] + edges.degrees()[parent];
            Arrays.fill(owners, ownStubs[parent], ownStubs[parent + 1], parent);
            firstStubs[blockOfParent[parent] + 1] = ownStubs[parent + 1];
        }
        int[] stubs = IntStream.range(0, owners.length).toArray();
        shuffleWithin(Noise.at(address, 0), stubs, firstStubs);
        int[] nextChild = children.starts();
        int[] queue = IntStream.range(0, children.nodes()).toArray();
        shuffleWithin(Noise.at(address, 1), queue, nextChild);
        int[] nextStub = firstStubs.clone();
        parents = new int[queue.length];
        Arrays.fill(parents, KeyGraph.NONE);
        stubOf = new int[queue.length];
        holders = new int[owners.length];
        for (int pair = 0; pair < edges.counts().length; pair++) {
            for (int edge = 0; edge < edges.counts()[pair]; edge++) {
                int child = queue[nextChild[edges.childBlocks()[pair]]++];
                int stub = stubs[nextStub[edges.parentBlocks()[pair]]++];
                parents[child] = owners[stub];
                stubOf[child] = stub;
                holders[stub] = child;
            }
        }
    }

    private static void shuffleWithin(long address, int[] values, int[] starts) {
        for (int block = 0; block + 1 < starts.length; block++) {
            Noise.shuffle(address, values, starts[block], starts[block + 1]);
        }
    }

    /** Returns a random child whose parent is in the same block as a given child's. */
    int cousin(int child, long address) {
        return anyHolder(firstStubs, blockOfParent[parents[child]], address);
    }

    /** Returns a random child of a given child's parent. */
    int sibling(int child, long address) {
        return anyHolder(ownStubs, parents[child], address);
    }

    private int anyHolder(int[] starts, int run, long address) {
        return holders[starts[run] + Noise.below(address, starts[run + 1] - starts[run])];
    }

    boolean areCousins(int one, int other) {
        return blockOfParent[parents[one]] == blockOfParent[parents[other]];
    }

    void trade(int one, int other) {
        int parent = parents[one];
        int stub = stubOf[one];
        parents[one] = parents[other];
        stubOf[one] = stubOf[other];
        parents[other] = parent;
        stubOf[other] = stub;
        holders[stubOf[one]] = one;
        holders[stub] = other;
    }
}
