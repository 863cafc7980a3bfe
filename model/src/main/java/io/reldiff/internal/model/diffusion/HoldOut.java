package io.reldiff.internal.model.diffusion;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.reldiff.internal.model.keys.Components;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.schema.Noise;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The components of one stage, divided into those that its network learns from and those that only score it. */
public final class HoldOut {
    private static final int LEAST_COMPONENTS = 20;
    private static final int MOST_ROWS = 6000;
    private static final int ENOUGH_COMPONENTS = 40;
    private static final double SHARE = 0.1;

    final Components components;
    final int[] training;
    final int[] heldOut;

    HoldOut(Blueprint blueprint, int stage, KeyGraph real, long fitSeed) {
        components = Components.of(
                real,
                blueprint.staging().stages().get(stage),
                blueprint.staging().joints(blueprint.relations(), stage));
        int[] order = Noise.permutation(Noise.at(fitSeed, stage), components.count());
        int held = 0;
        int rows = 0;
        while (order.length >= LEAST_COMPONENTS
                && held < SHARE * order.length
                && (rows < MOST_ROWS || held < ENOUGH_COMPONENTS)) {
            rows += components.size(order[held++]);
        }
        heldOut = Arrays.copyOfRange(order, 0, held);
        training = Arrays.copyOfRange(order, held, order.length);
    }

    /** Returns, by table, the rows of a source that no network learned from. */
    public static List<BitSet> rows(Blueprint blueprint, KeyGraph real, long fitSeed) {
        List<BitSet> rows = Stream.generate(BitSet::new)
                .limit(blueprint.relations().tables())
                .toList();
        for (int stage = 0; stage < blueprint.staging().stages().size(); stage++) {
            HoldOut holdOut = new HoldOut(blueprint, stage, real, fitSeed);
            for (int table : blueprint.staging().stages().get(stage)) {
                Grouping members = holdOut.components.rows(table);
                Arrays.stream(holdOut.heldOut)
                        .flatMap(component -> Arrays.stream(members.members(component)))
                        .forEach(rows.get(table)::set);
            }
        }
        return rows;
    }

    /** Returns a digest of all that the choice of rows depends on in a source: its tables' sizes, and every row's parents. */
    public static String digest(KeyGraph real) {
        Hasher hasher = Hashing.sha256().newHasher();
        IntStream.range(0, real.relations().tables()).map(real::rows).forEach(hasher::putInt);
        real.relations()
                .all()
                .forEach(relation ->
                        Arrays.stream(real.parents(relation.index())).forEach(hasher::putInt));
        return hasher.hash().toString().substring(0, 16);
    }
}
