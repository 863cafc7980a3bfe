package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.expression.RowExpression;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.rules.ColumnRef;
import io.reldiff.internal.model.rules.Copy;
import io.reldiff.internal.model.rules.DatePart;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.rules.Formula;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.rules.Rule;
import io.reldiff.internal.model.schema.Check;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Key;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Tally;
import io.reldiff.internal.model.schema.ValueVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the checks and unique keys that sampled rows must be tested against, and those that nothing can keep. */
final class GuardPlanner {
    /** A column is unique among siblings by more than chance if this many repeats were to be expected. */
    private static final double LEAST_EXPECTED_REPEATS = 10;

    private final Draft draft;
    private final Evidence evidence;
    private final Relations relations;
    private final List<String> unkept;

    GuardPlanner(Draft draft, List<String> unkept) {
        this.draft = draft;
        this.evidence = draft.evidence;
        this.relations = evidence.source().relations();
        this.unkept = unkept;
    }

    void checks() {
        for (Check check : evidence.declaration().checks()) {
            Optional<RowExpression> parsed = parse(check.sql());
            if (parsed.isEmpty()) {
                cannotKeep("CHECK " + check.name(), "its SQL is not understood");
                continue;
            }
            for (RowExpression condition : parsed.get().conjuncts()) {
                if (IntStream.range(0, evidence.rows()).allMatch(row -> condition.accepts(evidence.row(row)::value))) {
                    guard(condition);
                } else {
                    cannotKeep("CHECK " + check.name(), "rows of the source break it");
                }
            }
        }
        for (int column : draft.where(column -> !draft.looksDown(column))) {
            if (draft.role(column) instanceof Role.Ruled ruled && ruled.rule() instanceof Formula formula) {
                draft.guards.add(new Guard.Fits(
                        column, formula.sql(), adjustable(formula.inputs()), replaceable(formula.inputs())));
            }
            if (!evidence.declaration().column(column).nullable()
                    && draft.withInputs(List.of(column)).stream().anyMatch(this::mayTurnNull)
                    && draft.role(column) instanceof Role.Ruled) {
                draft.guards.add(new Guard.Present(column, adjustable(List.of(column)), replaceable(List.of(column))));
            }
        }
    }

    /** Returns whether a rule could give NULL where the source has none, as from a parent that no real child refers to. */
    private boolean mayTurnNull(int column) {
        Rule rule = draft.role(column) instanceof Role.Ruled ruled ? ruled.rule() : null;
        ColumnRef from = rule instanceof Copy copy ? copy.from() : rule instanceof DatePart part ? part.from() : null;
        if (from == null || from.path().isEmpty()) {
            return rule instanceof Formula;
        }
        ValueVector values = evidence.source().data().column(from.table(), from.column());
        return from.path().stream().anyMatch(step -> relations.isNullable(relations.get(step)))
                || IntStream.range(0, values.size()).anyMatch(values::isNull);
    }

    /** A condition on keys alone gets no guard: the graph's rules keep it, or the trial run reports it. */
    private void guard(RowExpression condition) {
        List<Integer> replaceable = replaceable(condition.columns());
        List<Integer> adjustable = adjustable(condition.columns());
        if (condition.columns().stream().anyMatch(draft::looksDown)) {
            draft.guards.add(new Guard.Holds(
                    condition.sql(),
                    List.of(),
                    replaceable.stream().filter(draft::looksDown).toList(),
                    true));
        } else if (!replaceable.isEmpty() || !adjustable.isEmpty()) {
            draft.guards.add(new Guard.Holds(condition.sql(), adjustable, replaceable, false));
        }
    }

    /** A formula's value is never overwritten, since the engine would compute it again. Its inputs are. */
    private List<Integer> replaceable(List<Integer> columns) {
        return columns.stream()
                .flatMap(column ->
                        draft.role(column) instanceof Role.Ruled ruled && ruled.rule() instanceof Formula formula
                                ? replaceable(formula.inputs()).stream()
                                : Stream.of(column))
                .filter(column -> !draft.columns.get(column).isKey()
                        && !(draft.role(column) instanceof Role.Invented invented && invented.unique()))
                .distinct()
                .toList();
    }

    /** Guards a declared key, among siblings under the owner if the key allows. */
    void unique(Key key, int owner) {
        List<Integer> tested = new ArrayList<>(key.columns());
        String where = key.whereSql();
        Optional<RowExpression> condition = where == null ? Optional.empty() : parse(where);
        condition.ifPresent(expression -> tested.addAll(expression.columns()));
        List<Integer> adjustable = adjustable(tested);
        if (adjustable.isEmpty() || tested.stream().anyMatch(draft::looksDown)) {
            cannotKeep(
                    "the unique key " + draft.nameOf(key.columns()),
                    where != null && condition.isEmpty()
                            ? "its condition is not understood"
                            : "none of its columns can be drawn again");
            return;
        }
        List<Integer> parents = relations.within(draft.table(), key.columns()).stream()
                .map(Relation::index)
                .toList();
        int relation =
                parents.contains(owner) ? owner : parents.stream().findFirst().orElse(-1);
        List<Integer> nudged = key.columns().stream()
                .filter(this::canNudge)
                .max(Comparator.comparingInt(column -> evidence.tally(column).distinct()))
                .stream()
                .toList();
        // A condition that is not understood is dropped: unique among all rows is unique among some.
        draft.guards.add(
                new Guard.Unique(key.columns(), relation, condition.isPresent() ? where : null, adjustable, nudged));
    }

    private boolean canNudge(int column) {
        ColumnType type = evidence.type(column);
        return !draft.columns.get(column).isKey()
                && type.labels().isEmpty()
                && (type.kind().isText() || Magnitudes.measures(type.kind()));
    }

    /** Guards the columns that never repeat under one parent, though chance would have them do so. */
    void uniqueAmongSiblings(int owner) {
        Relation relation = relations.get(owner);
        Grouping families = evidence.source().graph().children(owner);
        double pairs = IntStream.range(0, families.groups())
                .mapToDouble(family -> families.size(family) * (families.size(family) - 1.0) / 2)
                .sum();
        for (int column : draft.where(column -> draft.columns.get(column).isModelled() && !draft.looksDown(column))) {
            Tally tally = evidence.tally(column);
            double chance = Arrays.stream(tally.counts())
                            .mapToDouble(count -> count * (count - 1.0))
                            .sum()
                    / evidence.rows()
                    / evidence.rows();
            List<Integer> columns = Stream.concat(relations.key(relation).columns().stream(), Stream.of(column))
                    .toList();
            boolean known = draft.guards.stream()
                    .anyMatch(guard -> guard instanceof Guard.Unique unique
                            && unique.whereSql() == null
                            && columns.containsAll(unique.columns()));
            if (!known && pairs * chance >= LEAST_EXPECTED_REPEATS && neverRepeats(families, tally)) {
                draft.guards.add(new Guard.Unique(
                        columns,
                        owner,
                        null,
                        adjustable(List.of(column)),
                        Magnitudes.measures(evidence.type(column).kind()) ? List.of(column) : List.of()));
                draft.rules.add(relations.schema().nameOf(draft.table(), column) + " is unique within each row of "
                        + relations.schema().nameOf(relation.parent()));
            }
        }
    }

    private static boolean neverRepeats(Grouping families, Tally tally) {
        int[] lastFamily = new int[tally.distinct()];
        for (int family = 0; family < families.groups(); family++) {
            for (int row : families.members(family)) {
                int code = tally.codes()[row];
                if (code >= 0 && lastFamily[code] == family + 1) {
                    return false;
                } else if (code >= 0) {
                    lastFamily[code] = family + 1;
                }
            }
        }
        return true;
    }

    private List<Integer> adjustable(List<Integer> columns) {
        return draft.withInputs(columns).stream()
                .filter(column -> draft.columns.get(column).isModelled() || draft.role(column) instanceof Role.Invented)
                .toList();
    }

    private Optional<RowExpression> parse(String sql) {
        return RowExpression.parse(evidence.declaration(), relations.schema().dialect(), sql);
    }

    private void cannotKeep(String rule, String cause) {
        String line = relations.schema().nameOf(draft.table()) + ": " + rule + " may be broken, because " + cause;
        if (!unkept.contains(line)) {
            unkept.add(line);
        }
    }
}
