package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.LinkedSource;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.plan.ColumnPlan;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.plan.Flow;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Role;
import io.reldiff.internal.model.rules.Copy;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.ValueVector;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Gives a parent hidden channels: the means of its children's numbers and dates, for children in a later stage. Those
 * children are sampled in different parts, and would otherwise have nothing to agree on.
 */
final class ChildSummaries {
    private static final int MOST_CHANNELS = 16;
    /** A mean of one or two children is just a child, which its own stage learns better. */
    private static final int LEAST_MEAN_CHILDREN = 2;

    private ChildSummaries() {}

    static void add(Plan plan, int table, Channels channels) {
        List<Relation> later = plan.source().relations().into(table).stream()
                .filter(relation -> plan.staging().flows().get(relation.index()) == Flow.CONTEXT
                        && plan.staging().extents().get(table) != Extent.LOOKUP)
                .filter(relation -> plan.source().data().rows(relation.child())
                        >= LEAST_MEAN_CHILDREN * (long) plan.source().data().rows(table))
                .sorted(Comparator.comparingInt(
                        relation -> -plan.source().data().rows(relation.child())))
                .toList();
        int room = MOST_CHANNELS;
        for (Relation relation : later) {
            List<ColumnPlan> columns = plan.tables().get(relation.child()).columns();
            for (int column = 0; column < columns.size() && room > 0; column++) {
                Role role = columns.get(column).role();
                boolean inheritedDate = role instanceof Role.Ruled ruled
                        && ruled.rule() instanceof Copy copy
                        && Magnitudes.isMoment(
                                copy.from().declaration(plan.schema()).type().kind())
                        && !copy.from().path().contains(relation.index());
                if (role instanceof Role.Measure || inheritedDate) {
                    channels.addNumbers(
                            QuantityEncoder.scores(means(plan.source(), relation, column), channels.address()),
                            TableEncoding.Gate.OPEN);
                    room--;
                }
            }
        }
    }

    /** Returns each parent's mean of its children's values. */
    private static double[] means(LinkedSource source, Relation relation, int column) {
        ValueVector values = source.data().column(relation.child(), column);
        Grouping children = source.graph().children(relation.index());
        return IntStream.range(0, children.groups())
                .mapToDouble(parent -> Arrays.stream(children.members(parent))
                        .mapToObj(row -> Magnitudes.of(values.get(row)))
                        .filter(Objects::nonNull)
                        .mapToDouble(BigDecimal::doubleValue)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }
}
