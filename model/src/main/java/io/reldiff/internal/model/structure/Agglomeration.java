package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.Labelling;
import io.reldiff.internal.model.schema.Deadline;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a partition of short description length by Peixoto's agglomerative heuristic ("Efficient Monte Carlo and greedy
 * heuristic for the inference of stochastic block models", 2014), at zero temperature.
 *
 * <p>Every node starts as a block. Each round merges the cheapest pairs until a quarter of the blocks are gone, then sweeps
 * the nodes once, moving each where it costs least. The round with the shortest description wins, and is polished by
 * further sweeps and by merges that shorten it. Candidates come from walks of two steps, so a round takes time in
 * proportion to the edges, and there are about 3.5 ln(nodes) rounds.
 */
final class Agglomeration {
    private static final double SHARE_MERGED = 0.25;
    private static final int MERGE_CANDIDATES = 8;
    private static final int MOVE_CANDIDATES = 3;
    private static final int ROUNDS_PAST_BEST = 3;
    private static final int MOST_POLISHES = 30;
    private static final double WORTHWHILE_GAIN = 1e-4;
    /** With less time or heap than these, even a hurried descent could not finish, and would only waste them. */
    private static final long NANOS_PER_END = 2000;

    private static final long BYTES_PER_NODE = 2000;

    private final LayeredGraph graph;
    private final int[] classOf;
    private final Grouping classes;
    private final SplittableRandom random;

    /** Takes a class for each node. Only nodes of one class share a block, and no class spans two tables. */
    Agglomeration(LayeredGraph graph, int[] classOf, long seed) {
        this.graph = graph;
        Labelling compact =
                new Labelling(graph.nodes()).refine(node -> classOf[node]).refine(node -> graph.tableOf[node]);
        this.classOf = compact.labels();
        this.classes = Grouping.of(this.classOf, compact.count());
        this.random = new SplittableRandom(seed);
    }

    /** A merge on offer. */
    private record Merge(int block, int partner, double cost) {}

    /** Returns the best partition found in the time given; at worst, one block for each class. */
    BlockState minimise(Deadline deadline) {
        BlockState best = new BlockState(graph, classOf);
        if (deadline.left().toNanos() < NANOS_PER_END * graph.neighbours.length
                || Runtime.getRuntime().maxMemory() < BYTES_PER_NODE * graph.nodes()) {
            return best;
        }
        double shortest = best.descriptionLength();
        Deadline descent = deadline.share(0.8);
        BlockState state = new BlockState(
                graph, IntStream.range(0, graph.nodes()).map(this::firstBlock).toArray());
        double shortestRound = Double.POSITIVE_INFINITY;
        int rising = 0;
        while (state.blocks() > classes.groups() && rising < ROUNDS_PAST_BEST && !deadline.passed()) {
            // With time short, merge all that is on offer and leave the sweeps for the end.
            boolean hurried = descent.shareUsed() > 0.6;
            int quota = hurried ? state.blocks() : (int) Math.ceil(SHARE_MERGED * (state.blocks() - classes.groups()));
            state = merge(state, block -> true, quota, Double.POSITIVE_INFINITY);
            if (!hurried) {
                sweep(state, deadline);
            }
            double length = state.descriptionLength();
            rising = length < shortestRound || length > shortest * 1.5 ? 0 : rising + 1;
            shortestRound = Math.min(shortestRound, length);
            if (length < shortest) {
                shortest = length;
                best = new BlockState(graph, state.blockOf);
            }
        }
        return polish(best, shortest, deadline);
    }

    /** A node without edges can say nothing of its block, so those of a class start together. */
    private int firstBlock(int node) {
        return graph.degree(node) > 0 ? node : -1 - classOf[node];
    }

    private BlockState polish(BlockState start, double startLength, Deadline deadline) {
        BlockState best = start;
        double shortest = startLength;
        for (int round = 0; round < MOST_POLISHES && best.blocks() > classes.groups() && !deadline.passed(); round++) {
            BlockState next = merge(best, block -> true, best.blocks(), 0);
            sweep(next, deadline);
            double gain = shortest - next.descriptionLength();
            if (gain > 0) {
                best = next;
                shortest -= gain;
            }
            if (gain < WORTHWHILE_GAIN * Math.abs(shortest)) {
                break;
            }
        }
        return best;
    }

    /** Merges each block of fewer than so many nodes into the block that suits it best, until none is left that can be. */
    BlockState withoutSmallBlocks(BlockState start, int leastNodes, Deadline deadline) {
        BlockState state = start;
        int stalls = 0;
        while (stalls < ROUNDS_PAST_BEST
                && !deadline.passed()
                && Arrays.stream(state.sizes).anyMatch(size -> size < leastNodes)) {
            int[] sizes = state.sizes;
            state = merge(state, block -> sizes[block] < leastNodes, sizes.length, Double.POSITIVE_INFINITY);
            stalls = state.blocks() == sizes.length ? stalls + 1 : 0;
        }
        return state;
    }

    private BlockState merge(BlockState state, IntPredicate seeking, int quota, double highestCost) {
        Grouping members = Grouping.of(state.blockOf, state.blocks());
        double[] oneFewer = IntStream.range(0, graph.tables())
                .mapToDouble(state::costOfOneFewer)
                .toArray();
        int tries = state.blocks() < 2000 ? 4 * MERGE_CANDIDATES : MERGE_CANDIDATES;
        List<Merge> offers = new ArrayList<>();
        IntOpenHashSet tried = new IntOpenHashSet();
        for (int block = 0; block < state.blocks(); block++) {
            Merge cheapest = null;
            tried.clear();
            for (int attempt = 0; attempt < tries && seeking.test(block); attempt++) {
                int partner = state.blockOf[similarNode(state, members, anyMember(members, block))];
                if (partner != block && tried.add(partner)) {
                    double cost = state.mergeCost(block, partner) + oneFewer[state.tableOf[block]];
                    if (cheapest == null || cost < cheapest.cost()) {
                        cheapest = new Merge(block, partner, cost);
                    }
                }
            }
            if (cheapest != null && cheapest.cost() < highestCost) {
                offers.add(cheapest);
            }
        }
        offers.sort(Comparator.comparingDouble(Merge::cost));
        return apply(state, offers.subList(0, (int) Math.min(offers.size(), 2L * quota)), quota);
    }

    /** Takes the offers in order. A block joins at most one other, since an offer prices only its own pair. */
    private BlockState apply(BlockState state, List<Merge> offers, int quota) {
        int[] into = IntStream.range(0, state.blocks()).toArray();
        BitSet taken = new BitSet();
        int made = 0;
        for (Merge offer : offers) {
            if (made < quota && !taken.get(offer.block()) && !taken.get(offer.partner())) {
                into[offer.block()] = offer.partner();
                taken.set(offer.block());
                taken.set(offer.partner());
                made++;
            }
        }
        // Where many blocks want one partner, pairs alone would make no headway: let them follow it.
        for (Merge offer : offers) {
            if (made < quota / 2 && offer.cost() >= 0 && !taken.get(offer.block())) {
                into[offer.block()] = into[offer.partner()];
                taken.set(offer.block());
                taken.set(offer.partner());
                made++;
            }
        }
        return new BlockState(
                graph, Arrays.stream(state.blockOf).map(block -> into[block]).toArray());
    }

    private void sweep(BlockState state, Deadline deadline) {
        Grouping members = Grouping.of(state.blockOf, state.blocks());
        for (int node = 0; node < graph.nodes() && (node % 1024 != 0 || !deadline.passed()); node++) {
            if (state.sizes[state.blockOf[node]] == 1 || graph.degree(node) == 0) {
                continue;
            }
            BlockState.Mover mover = state.new Mover(node);
            int target = -1;
            double cheapest = -1e-9;
            for (int attempt = 0; attempt < MOVE_CANDIDATES; attempt++) {
                int block = state.blockOf[similarNode(state, members, node)];
                double cost = block == state.blockOf[node] || block == target ? 0 : mover.costOfMovingTo(block);
                if (cost < cheapest) {
                    cheapest = cost;
                    target = block;
                }
            }
            if (target >= 0) {
                mover.moveTo(target);
            }
        }
    }

    /** Walks to a neighbour's block and back along the same layer. Where that fails, it takes any node of the class. */
    private int similarNode(BlockState state, Grouping members, int node) {
        if (graph.degree(node) > 0 && random.nextInt(16) > 0) {
            int end = graph.starts[node] + random.nextInt(graph.degree(node));
            int via = random.nextBoolean()
                    ? graph.neighbours[end]
                    : anyMember(members, state.blockOf[graph.neighbours[end]]);
            // A node's ends are listed by type, so those of one type are a run.
            int from = firstEnd(via, graph.endTypes[end] ^ 1);
            int to = firstEnd(via, (graph.endTypes[end] ^ 1) + 1);
            if (from < to) {
                int reached = graph.neighbours[from + random.nextInt(to - from)];
                if (reached != node && classOf[reached] == classOf[node]) {
                    return reached;
                }
            }
        }
        return anyMember(classes, classOf[node]);
    }

    private int firstEnd(int node, int endType) {
        int low = graph.starts[node];
        int high = graph.starts[node + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (graph.endTypes[middle] < endType) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int anyMember(Grouping grouping, int group) {
        return grouping.member(group, random.nextInt(grouping.size(group)));
    }
}
