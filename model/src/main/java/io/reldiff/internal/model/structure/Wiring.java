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
    private final int[] firstStubs;

    /** Pairs children with stubs uniformly at random, subject to the count for each pair of blocks. */
    Wiring(
            StructureModel.Blocks children,
            StructureModel.Blocks parentBlocks,
            StructureModel.Edges edges,
            long address) {
        blockOfParent = parentBlocks.blockOfNodes();
        int[] owners = new int[Arrays.stream(edges.degrees()).sum()];
        firstStubs = new int[parentBlocks.sizes().length + 1];
        int laid = 0;
        for (int parent = 0; parent < blockOfParent.length; parent++) {
            Arrays.fill(owners, laid, laid + edges.degrees()[parent], parent);
            laid += edges.degrees()[parent];
            firstStubs[blockOfParent[parent] + 1] = laid;
        }
        shuffleWithin(Noise.at(address, 0), owners, firstStubs);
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
                int stub = nextStub[edges.parentBlocks()[pair]]++;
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
        int block = blockOfParent[parents[child]];
        return holders[firstStubs[block] + Noise.below(address, firstStubs[block + 1] - firstStubs[block])];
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
