package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.keys.Components;
import io.reldiff.internal.model.keys.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The real components of one stage, some held out, from which batches are dealt. */
final class StageRows {

    final RealRows real;
    final int[] training;
    final int[] heldOut;
    private final Components components;
    private final List<Grouping> members;

    StageRows(Blueprint blueprint, int stage, RealRows real, long fitSeed) {
        this.real = real;
        HoldOut holdOut = new HoldOut(blueprint, stage, real.graph(), fitSeed);
        components = holdOut.components;
        training = holdOut.training;
        heldOut = holdOut.heldOut;
        members = blueprint.staging().stages().get(stage).stream()
                .map(components::rows)
                .toList();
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
