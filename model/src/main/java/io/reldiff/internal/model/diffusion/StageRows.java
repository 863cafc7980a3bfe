package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.keys.Components;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.schema.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The real components of one stage, some held out, from which batches are dealt. */
final class StageRows {
    private static final int LEAST_COMPONENTS_TO_HOLD_OUT = 20;
    private static final int MOST_ROWS_HELD_OUT = 6000;
    private static final int LEAST_COMPONENTS_HELD_OUT = 40;
    private static final double SHARE_HELD_OUT = 0.1;

    final RealRows real;
    final int[] training;
    final int[] heldOut;
    private final Components components;
    private final List<Grouping> members;

    StageRows(Blueprint blueprint, int stage, RealRows real, long address) {
        this.real = real;
        List<Integer> tables = blueprint.staging().stages().get(stage);
        components = Components.of(real.graph(), tables, blueprint.staging().joints(blueprint.relations(), stage));
        members = tables.stream().map(components::rows).toList();
        int[] order = Noise.permutation(address, components.count());
        int held = 0;
        int rows = 0;
        while (order.length >= LEAST_COMPONENTS_TO_HOLD_OUT
                && held < SHARE_HELD_OUT * order.length
                && (rows < MOST_ROWS_HELD_OUT || held < LEAST_COMPONENTS_HELD_OUT)) {
            rows += components.size(order[held++]);
        }
        heldOut = Arrays.copyOfRange(order, 0, held);
        training = Arrays.copyOfRange(order, held, order.length);
    }

    int rowsIn(int[] some) {
        return Arrays.stream(some).map(components::size).sum();
    }

    /** Cuts a list of components into runs of about so many rows. */
    List<int[]> deal(int[] some, int rowsEach) {
        List<int[]> hands = new ArrayList<>();
        int from = 0;
        int rows = 0;
        for (int next = 0; next < some.length; next++) {
            rows += components.size(some[next]);
            if (rows >= rowsEach || next == some.length - 1) {
                hands.add(Arrays.copyOfRange(some, from, next + 1));
                from = next + 1;
                rows = 0;
            }
        }
        return hands;
    }

    /** Returns the rows of some components, for each table of the stage. */
    List<int[]> rowsOf(int[] hand) {
        return members.stream()
                .map(rows -> Arrays.stream(hand)
                        .flatMap(component -> Arrays.stream(rows.members(component)))
                        .toArray())
                .toList();
    }

    /** Gives each component of a hand one time, evenly spaced from a random start, and returns it for each row of a member. */
    float[] times(int[] hand, int member, double start) {
        Grouping rows = members.get(member);
        float[] times = new float[Arrays.stream(hand).map(rows::size).sum()];
        int at = 0;
        for (int position = 0; position < hand.length; position++) {
            int size = rows.size(hand[position]);
            // The range runs a little past 1, so that full noise, where sampling starts, is itself trained on.
            Arrays.fill(times, at, at + size, (float)
                    Math.min(1, 1.02 * ((start + position / (double) hand.length) % 1)));
            at += size;
        }
        return times;
    }
}
