package io.reldiff.internal.report.data;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a parent's children add up to, as the paper's C2ST-Agg has it: their count, their means and their distinct labels. */
public final class Aggregates {
    private Aggregates() {}

    /** Returns a table's own columns, followed by the aggregates of its children under some of its relations. */
    public static List<Variable> widen(Comparison both, int table, List<Relation> relations) {
        List<Variable> wide = new ArrayList<>(both.variables(table));
        for (Relation relation : relations) {
            wide.add(childCounts(both, relation));
            for (Variable child : both.variables(relation.child())) {
                String name = both.schema().nameOf(relation.child(), child.column());
                if (child.isLabel()) {
                    wide.add(of(
                            both,
                            relation,
                            "distinct " + name,
                            child.origin(),
                            (side, rows) ->
                                    present(child, side, rows).distinct().count()));
                } else if (child.scale() == Variable.Scale.NUMBER) {
                    wide.add(of(
                            both,
                            relation,
                            "mean " + name,
                            child.origin(),
                            (side, rows) -> present(child, side, rows).average().orElse(Double.NaN)));
                }
            }
        }
        return wide;
    }

    public static Variable childCounts(Comparison both, Relation relation) {
        return of(
                both,
                relation,
                "count of " + both.relations().nameOf(relation),
                Origin.LEARNED,
                (side, rows) -> rows.length);
    }

    private static DoubleStream present(Variable variable, Side side, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> variable.values(side)[row])
                .filter(value -> !Double.isNaN(value));
    }

    private static Variable of(
            Comparison both, Relation relation, String name, Origin origin, ToDoubleBiFunction<Side, int[]> fold) {
        Function<Side, double[]> values = side -> {
            Grouping children = both.graph(side).children(relation.index());
            return IntStream.range(0, children.groups())
                    .mapToDouble(parent -> fold.applyAsDouble(side, children.members(parent)))
                    .toArray();
        };
        return new Variable(
                name,
                -1,
                Variable.Scale.NUMBER,
                origin,
                false,
                values.apply(Side.REAL),
                values.apply(Side.SYNTHETIC),
                List.of());
    }
}
