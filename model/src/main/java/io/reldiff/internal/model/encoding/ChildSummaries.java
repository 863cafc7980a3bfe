package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.plan.ColumnPlan;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.plan.Flow;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Preset;
import io.reldiff.internal.model.plan.Role;
import io.reldiff.internal.model.rules.ColumnRef;
import io.reldiff.internal.model.rules.Copy;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.source.SourceData;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a parent hidden channels: the means of its children's numbers and dates. Children that are sampled in different parts
 * would otherwise have nothing to agree on, and those in one part could agree only through more steps than sampling takes.
 */
final class ChildSummaries {
    private static final int MOST_MEANS = 20;
    /** A mean of one or two children is just a child, which its own network learns better. */
    private static final int LEAST_MEAN_CHILDREN = 2;

    private ChildSummaries() {}

    static List<Summary> add(Plan plan, int table, Channels channels) {
        SourceData data = plan.source().data();
        if (plan.staging().preset() != Preset.FAST || plan.staging().extents().get(table) == Extent.LOOKUP) {
            return List.of();
        }
        List<Relation> largestFirst = plan.source().relations().into(table).stream()
                .filter(relation -> !relation.isSelf() && plan.staging().flows().get(relation.index()) != Flow.DETACHED)
                .filter(relation ->
                        data.rows(relation.child()) >= LEAST_MEAN_CHILDREN * (long) Math.max(1, data.rows(table)))
                .sorted(Comparator.comparingInt(relation -> -data.rows(relation.child())))
                .toList();
        List<Summary> summaries = new ArrayList<>();
        for (Relation relation : largestFirst) {
            List<ColumnPlan> columns = plan.tables().get(relation.child()).columns();
            for (int column = 0; column < columns.size() && summaries.size() < MOST_MEANS; column++) {
                if (columns.get(column).role() instanceof Role.Measure || isDateFromElsewhere(plan, relation, column)) {
                    summaries.add(new Summary(
                            relation.index(),
                            column,
                            QuantityEncoder.encodeHidden(means(plan, relation, column), channels)));
                }
            }
        }
        return List.copyOf(summaries);
    }

    /** Such a date is drawn later than this parent, with the row that it is copied from, which reads the parent as a partner. */
    private static boolean isDateFromElsewhere(Plan plan, Relation relation, int column) {
        return plan.tables().get(relation.child()).columns().get(column).role() instanceof Role.Ruled ruled
                && ruled.rule() instanceof Copy copy
                && Magnitudes.isMoment(
                        copy.from().declaration(plan.schema()).type().kind())
                && !copy.from().path().contains(relation.index());
    }

    /** Returns each parent's mean of its children's values or, where those are learned so, of their distances from a base. */
    private static double[] means(Plan plan, Relation relation, int column) {
        Evidence evidence = new Evidence(plan.source(), relation.child());
        ColumnRef base = plan.tables()
                .get(relation.child())
                .columns()
                .get(column)
                .order()
                .base();
        ColumnRef inherited = base == null || base.path().isEmpty() ? null : base;
        Grouping children = plan.source().graph().children(relation.index());
        return IntStream.range(0, children.groups())
                .mapToDouble(parent -> Arrays.stream(children.members(parent))
                        .mapToDouble(row -> magnitude(evidence.values(column).get(row))
                                - (inherited == null ? 0 : magnitude(inherited.valueIn(evidence.row(row)))))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    private static double magnitude(@Nullable Object value) {
        BigDecimal magnitude = Magnitudes.of(value);
        return magnitude == null ? Double.NaN : magnitude.doubleValue();
    }
}
