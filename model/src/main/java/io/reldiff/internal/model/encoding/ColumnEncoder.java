package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.madeup.Finding;
import io.reldiff.internal.model.madeup.KeyFormats;
import io.reldiff.internal.model.madeup.MadeUp;
import io.reldiff.internal.model.madeup.MadeUps;
import io.reldiff.internal.model.madeup.PersonalData;
import io.reldiff.internal.model.plan.ColumnPlan;
import io.reldiff.internal.model.plan.Flow;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Role;
import io.reldiff.internal.model.plan.TablePlan;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.rules.NullWhen;
import io.reldiff.internal.model.schema.ValueText;
import io.reldiff.internal.model.source.SourceData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a column the codec that its role calls for. */
final class ColumnEncoder {
    private static final int LABELS_PER_TABLE = 2000;
    private static final int LEAST_LABELS = 50;
    private static final int LEAST_ROWS_FOR_UNIQUE = 5;
    private static final int LARGEST_SCALE = 100_000;
    private static final Set<String> IDENTIFIERS = Set.of(
            "email", "username", "phone", "national_id", "account_number", "card_number", "iban", "url", "secret");

    private final Plan plan;
    private final Evidence evidence;
    private final int table;
    private final int column;
    private final Channels channels;

    ColumnEncoder(Plan plan, Evidence evidence, int column, Channels channels) {
        this.plan = plan;
        this.evidence = evidence;
        this.table = evidence.table();
        this.column = column;
        this.channels = channels;
    }

    /** Takes the ranking that the column is, if it is one. */
    Codec encode(@Nullable Ranking ranking) {
        ColumnPlan planned = plan.tables().get(table).columns().get(column);
        if (ranking != null) {
            return new MeasureEncoder(evidence, column, row -> true, channels)
                    .bounded(ranking.encode(evidence, channels), planned.order());
        }
        NullWhen nullWhen = planned.nullWhen();
        if (nullWhen == null) {
            return encode(planned, row -> true);
        }
        return new Nulled(
                nullWhen, encode(planned, row -> !evidence.values(column).isNull(row)));
    }

    private Codec encode(ColumnPlan planned, IntPredicate applies) {
        Role role = planned.role();
        SourceData data = plan.source().data();
        if (role instanceof Role.Measure) {
            return new MeasureEncoder(evidence, column, applies, channels).encode(planned.order());
        } else if (role instanceof Role.Ruled ruled) {
            return new Computed(ruled.rule());
        } else if (role instanceof Role.Numbering numbering) {
            return new SiblingNumber(numbering.relations(), numbering.start(), numbering.step());
        } else if (role instanceof Role.Reference) {
            return parentKey();
        } else if (role instanceof Role.Verbatim) {
            return kept();
        }
        LabelEncoder labels = new LabelEncoder(evidence, column, applies, channels);
        if (role instanceof Role.Surrogate) {
            Codec key = new NewKey(KeyFormats.fit(data, table, column));
            return plan.source().relations().isReferenced(table, column) ? key : labels.sometimes(key, false);
        } else if (role instanceof Role.Invented invented) {
            return labels.sometimes(new Invention(maker(invented)), !invented.unique());
        }
        return role instanceof Role.Category ? labels.category(mostLabels(), !isChecked()) : labels.constant();
    }

    /** An identifier that never repeats in the source stays unique though no key says so, unless that would limit the scale. */
    private MadeUp maker(Role.Invented role) {
        SourceData data = plan.source().data();
        if (!role.unique()
                && evidence.tally(column).present() >= LEAST_ROWS_FOR_UNIQUE
                && evidence.isDistinct(column)) {
            String kind = role.kind() != null
                    ? role.kind()
                    : PersonalData.detect(data, table, column)
                            .map(Finding::kind)
                            .orElse("");
            if (IDENTIFIERS.contains(kind)) {
                MadeUp unique = MadeUps.fit(data, table, column, role.kind(), true);
                if (unique.capacity() / evidence.rows() >= LARGEST_SCALE) {
                    return unique;
                }
            }
        }
        return MadeUps.fit(data, table, column, role.kind(), role.unique());
    }

    /** Each label costs the network an output, so a table's long categories share a budget of them. */
    private int mostLabels() {
        List<ColumnPlan> columns = plan.tables().get(table).columns();
        long sharing = IntStream.range(0, columns.size())
                .filter(other -> columns.get(other).role() instanceof Role.Category
                        && evidence.tally(other).distinct() > LEAST_LABELS)
                .count();
        return (int) Math.max(LEAST_LABELS, LABELS_PER_TABLE / Math.max(1, sharing));
    }

    /** Returns whether a check may count on the column holding only labels that the source has. */
    private boolean isChecked() {
        TablePlan planned = plan.tables().get(table);
        return planned.guards().stream()
                .anyMatch(guard ->
                        guard instanceof Guard.Holds && guard.adjustable().contains(column));
    }

    private Codec parentKey() {
        Relations relations = plan.source().relations();
        // A parent in an earlier table is asked first, so that no chain of keys leads back to this one.
        List<Relation> covering = relations.covering(table, column).stream()
                .sorted(Comparator.<Relation, Boolean>comparing(relation ->
                                relation.parent() < plan.declared().tables().size())
                        .thenComparing(relation -> plan.staging().flows().get(relation.index()) == Flow.DETACHED))
                .toList();
        boolean required = evidence.tally(column).nulls() == 0
                && plan.source().data().rows(covering.get(0).parent()) > 0;
        return new ParentKey(covering.stream().map(Relation::index).toList(), required);
    }

    private Codec kept() {
        List<@Nullable String> values = new ArrayList<>();
        for (int row = 0; row < evidence.rows(); row++) {
            Object value = evidence.values(column).get(row);
            values.add(value == null ? null : ValueText.format(evidence.type(column), value));
        }
        return new Kept(values);
    }
}
