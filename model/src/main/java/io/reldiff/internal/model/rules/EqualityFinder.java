package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Schema;
import io.reldiff.internal.model.schema.Tally;
import io.reldiff.internal.model.schema.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Discovers the rules that give a column's value outright. */
public final class EqualityFinder {
    /** Pairs of columns grow with the square, so arithmetic is looked for among this many at most. */
    private static final int MOST_OPERANDS = 24;

    private static final int MOST_KEYS = 2000;

    private final Evidence evidence;
    private final Schema schema;

    public EqualityFinder(Evidence evidence) {
        this.evidence = evidence;
        this.schema = evidence.source().schema();
    }

    /** Looks for the column's value, or a part of it if it is a date, among other columns. */
    public Optional<Rule> copy(int column, List<ColumnRef> others) {
        Kind kind = evidence.type(column).kind();
        List<Rule> candidates = new ArrayList<>();
        for (ColumnRef other : others) {
            Kind from = other.declaration(schema).type().kind();
            if (from == kind || (from.isText() && kind.isText()) || (from.isInteger() && kind.isInteger())) {
                candidates.add(new Copy(other));
            }
            for (DatePart.Part part : Magnitudes.isMoment(from) ? DatePart.Part.values() : new DatePart.Part[0]) {
                if (part == DatePart.Part.DATE ? Magnitudes.isMoment(kind) : kind.isInteger()) {
                    candidates.add(new DatePart(other, part));
                }
            }
        }
        return first(column, candidates.stream());
    }

    /** Looks for a count or a sum over the rows of a child table, given the child's columns that may be summed. */
    public Optional<Rule> total(int column, Relation relation, List<Integer> addends) {
        if (!evidence.type(column).kind().isNumber()
                || evidence.source().graph().children(relation.index()).largest() < 2) {
            return Optional.empty();
        }
        List<List<Integer>> terms = new ArrayList<>(List.of(List.of()));
        // Products come first: where every quantity is 1, price times quantity is still the rule that was meant.
        terms.addAll(pairs(addends));
        addends.forEach(addend -> terms.add(List.of(addend)));
        boolean hasNulls = evidence.tally(column).nulls() > 0;
        return first(column, terms.stream().map(factors -> new Total(relation.index(), factors, hasNulls)));
    }

    /** Looks for two other numbers of the row whose sum or product it is. */
    public Optional<Rule> arithmetic(int column, List<Integer> others) {
        if (!evidence.type(column).kind().isNumber()) {
            return Optional.empty();
        }
        List<Integer> operands = others.stream()
                .filter(other -> evidence.type(other).kind().isNumber()
                        && evidence.tally(other).distinct() > 1)
                .toList();
        return first(
                column,
                pairs(operands).stream()
                        .flatMap(pair -> Stream.of(false, true)
                                .map(product -> new Arithmetic(pair.get(0), product, pair.get(1)))));
    }

    private static List<List<Integer>> pairs(List<Integer> columns) {
        List<List<Integer>> pairs = new ArrayList<>();
        for (int second = 1; second < Math.min(columns.size(), MOST_OPERANDS); second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(List.of(columns.get(first), columns.get(second)));
            }
        }
        return pairs;
    }

    private Optional<Rule> first(int column, Stream<Rule> candidates) {
        return evidence.varies(column)
                ? candidates.filter(rule -> evidence.bearsOut(rule, column)).findFirst()
                : Optional.empty();
    }

    /** Tests whether another column determines this one. Only keys held by enough rows are kept. */
    public Optional<Rule> fixedBy(int column, int source, int leastRows) {
        Tally keys = evidence.tally(source);
        Tally values = evidence.tally(column);
        if (!evidence.varies(column)
                || keys.distinct() > MOST_KEYS
                || keys.codes().length < 2 * keys.distinct() + Evidence.LEAST_ROWS) {
            return Optional.empty();
        }
        int[] valueOfKey = mapping(keys, row -> values.codes()[row]);
        List<Integer> common = valueOfKey.length == 0 ? List.of() : commonCodes(keys, leastRows);
        if (common.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new FixedBy(
                source,
                texts(source, common),
                texts(column, common.stream().map(key -> valueOfKey[key + 1]).toList())));
    }

    /** Tests whether another column decides where this one is NULL: by its being NULL, or else by its labels. */
    public Optional<NullWhen> nullWhen(int column, int source, boolean byLabels, int leastRows) {
        Tally own = evidence.tally(column);
        Tally keys = evidence.tally(source);
        if (Math.min(own.nulls(), own.present()) < Evidence.LEAST_ROWS / 2) {
            return Optional.empty();
        }
        for (boolean inverted : new boolean[] {false, true}) {
            if (IntStream.range(0, evidence.rows())
                    .allMatch(row -> (own.codes()[row] < 0) == ((keys.codes()[row] < 0) != inverted))) {
                return Optional.of(new NullWhen(source, Collections.singletonList(null), inverted));
            }
        }
        int[] nullForKey = byLabels && keys.shareHeldBy(leastRows) > 0.9
                ? mapping(keys, row -> own.codes()[row] < 0 ? 1 : 0)
                : new int[0];
        if (nullForKey.length == 0 || keys.codes().length < 2 * keys.distinct() + Evidence.LEAST_ROWS) {
            return Optional.empty();
        }
        return Optional.of(new NullWhen(
                source,
                texts(
                        source,
                        commonCodes(keys, leastRows).stream()
                                .filter(key -> nullForKey[key + 1] == 1)
                                .toList()),
                false));
    }

    /** Returns what each key leads to, with NULL's first, or nothing if some key leads to two things. */
    private static int[] mapping(Tally keys, IntUnaryOperator outcome) {
        int unseen = Integer.MIN_VALUE;
        int[] outcomes = new int[keys.distinct() + 1];
        Arrays.fill(outcomes, unseen);
        for (int row = 0; row < keys.codes().length; row++) {
            int key = keys.codes()[row] + 1;
            if (outcomes[key] != unseen && outcomes[key] != outcome.applyAsInt(row)) {
                return new int[0];
            }
            outcomes[key] = outcome.applyAsInt(row);
        }
        return outcomes;
    }

    private static List<Integer> commonCodes(Tally keys, int leastRows) {
        ToIntFunction<Integer> count = code -> code < 0 ? keys.nulls() : keys.counts()[code];
        return IntStream.range(-1, keys.distinct())
                .boxed()
                .filter(code -> count.applyAsInt(code) >= leastRows)
                .sorted(Comparator.comparingInt(count).reversed())
                .toList();
    }

    private List<@Nullable String> texts(int column, List<Integer> codes) {
        List<@Nullable String> texts = new ArrayList<>();
        for (int code : codes) {
            texts.add(
                    code < 0
                            ? null
                            : ValueText.format(
                                    evidence.type(column),
                                    evidence.tally(column).values().get(code)));
        }
        return texts;
    }
}
