package io.reldiff.internal.model.structure;

import java.util.Arrays;

/**
 * Prices and makes moves at one level of a {@link BlockState}. It picks up an item, or all the items of a block, and then
 * gives the exact change in the description length, at that level and all above it, of putting them in another block.
 */
final class Mover {
    private final BlockState state;
    private final int at;
    private final Level level;
    /** The edges of what is held, by the blocks of each level. Those above {@link #gathered} are stale. */
    private final Bundle[] bundles;

    private int gathered;
    private int item;
    private int from;
    private int items;
    private double leavingCost;
    private int pricedParent;
    private double costAbove;

    Mover(BlockState state, int level) {
        this.state = state;
        this.at = level;
        this.level = state.level(level);
        int[] scratch = new int[state.level(0).sizes.length];
        bundles = new Bundle[state.depth()];
        Arrays.setAll(bundles, index -> new Bundle(state.graph, scratch));
    }

    void pickItem(int picked) {
        if (at == 0) {
            bundles[0].ofNode(picked, level.blockOf);
        } else {
            bundles[at - 1].ofBlock(state.level(at - 1), picked);
            bundles[at].above(bundles[at - 1], level.blockOf);
        }
        hold(picked, level.blockOf[picked], 1);
    }

    /** Picks up a whole block. After moving it, the caller must point its items at their new block. */
    void pickBlock(int block) {
        bundles[at].ofBlock(level, block);
        hold(-1, block, level.sizes[block]);
    }

    private void hold(int picked, int block, int count) {
        item = picked;
        from = block;
        items = count;
        gathered = at;
        pricedParent = -1;
        leavingCost = at == 0 ? level.costOfLeaving(bundles[0], from, items) : 0;
    }

    /** Takes another block of the same table that is not empty. */
    double costOfMovingTo(int to) {
        int parent = state.level(at + 1).blockOf[to];
        if (parent != pricedParent) {
            pricedParent = parent;
            costAbove = climb(to, items == level.sizes[from], false);
        }
        return costAbove
                + (at == 0
                        ? leavingCost + level.costOfJoining(bundles[0], from, to, items)
                        : level.costOfShift(bundles[at], from, to, items, items));
    }

    void moveTo(int to) {
        level.shift(bundles[at], from, to, items, items);
        climb(to, level.sizes[from] == 0, true);
        if (item >= 0) {
            level.blockOf[item] = to;
        }
    }

    /** Follows a move up the levels for as long as it changes them, and either makes it there or returns its cost. */
    private double climb(int to, boolean empties, boolean make) {
        double nats = 0;
        int source = from;
        int target = to;
        int lost = empties ? 1 : 0;
        for (int step = at + 1; step < state.depth(); step++) {
            Level above = state.level(step);
            source = above.blockOf[source];
            target = above.blockOf[target];
            if (source == target && lost == 0) {
                break;
            }
            if (source != target && gathered < step) {
                bundles[step].above(bundles[step - 1], above.blockOf);
                gathered = step;
            }
            boolean emptied = lost == above.sizes[source];
            if (make) {
                above.shift(bundles[step], source, target, lost, 0);
            } else {
                nats += above.costOfShift(bundles[step], source, target, lost, 0);
            }
            lost = emptied ? 1 : 0;
        }
        return nats;
    }
}
