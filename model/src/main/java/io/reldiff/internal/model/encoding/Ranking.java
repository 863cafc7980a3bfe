package io.reldiff.internal.model.encoding;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.plan.ColumnPlan;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Preset;
import io.reldiff.internal.model.plan.Role;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.Magnitudes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column that ranks the rows under each owner, as finishing places do, counting from its start. */
record Ranking(int column, int start, int places) {
    private static final int MOST_PLACES = 256;
    private static final int LEAST_FAMILY = 3;
    private static final int LEAST_FAMILIES = 10;
    /** Ties and gaps are overlooked in the other families. */
    private static final double LEAST_SHARE_RANKED = 0.8;

    /** Returns the column that best ranks a table's rows, if any does. */
    static Optional<Ranking> find(Plan plan, Evidence evidence) {
        int owner = plan.staging().owners()[evidence.table()];
        if (owner < 0 || plan.staging().preset() != Preset.FAST) {
            return Optional.empty();
        }
        Grouping families = plan.source().graph().children(owner);
        List<int[]> large = IntStream.range(0, families.groups())
                .filter(family -> families.size(family) >= LEAST_FAMILY)
                .mapToObj(families::members)
                .toList();
        if (families.largest() > MOST_PLACES || large.size() < LEAST_FAMILIES) {
            return Optional.empty();
        }
        Optional<Ranking> best = Optional.empty();
        double mostRanked = LEAST_SHARE_RANKED * large.size();
        List<ColumnPlan> columns = plan.tables().get(evidence.table()).columns();
        for (int column = 0; column < columns.size(); column++) {
            boolean counts = columns.get(column).role() instanceof Role.Measure
                    && evidence.type(column).kind().isInteger()
                    && evidence.tally(column).nulls() == 0;
            for (int start = 0; start <= 1 && counts; start++) {
                Ranking candidate = new Ranking(column, start, families.largest());
                long ranked = large.stream()
                        .filter(family -> candidate.ranks(evidence, family))
                        .count();
                if (ranked > mostRanked) {
                    mostRanked = (double) ranked;
                    best = Optional.of(candidate);
                }
            }
        }
        return best;
    }

    private long place(Evidence evidence, int row) {
        return requireNonNull(Magnitudes.of(evidence.values(column).get(row))).longValue() - start;
    }

    private boolean ranks(Evidence evidence, int[] family) {
        return Arrays.stream(family)
                        .mapToLong(row -> place(evidence, row))
                        .filter(place -> place >= 0 && place < family.length)
                        .distinct()
                        .count()
                == family.length;
    }

    /** Writes the channel, whose labels are the places in order. */
    Codec encode(Evidence evidence, Channels channels) {
        int[] labels = IntStream.range(0, evidence.rows())
                .map(row -> (int) Math.max(0, Math.min(places - 1, place(evidence, row))))
                .toArray();
        List<@Nullable String> spelled = new ArrayList<>();
        IntStream.range(start, start + places).forEach(place -> spelled.add(Integer.toString(place)));
        return new Choice(channels.addLabels(labels, places, 0), spelled, List.of());
    }
}
