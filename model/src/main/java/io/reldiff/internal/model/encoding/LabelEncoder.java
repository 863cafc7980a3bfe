package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.madeup.MadeUps;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Noise;
import io.reldiff.internal.model.schema.Tally;
import io.reldiff.internal.model.schema.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the codecs that choose among outcomes: categories, constants, and values that may be NULL or empty. */
final class LabelEncoder {

    /** Hidden labels up to this share of the rows take the place of common ones. More than that would distort those. */
    private static final double MOST_SHARE_FOLDED = 0.2;

    private final Evidence evidence;
    private final int column;
    private final Tally tally;
    private final IntPredicate applies;
    private final Channels channels;

    LabelEncoder(Evidence evidence, int column, IntPredicate applies, Channels channels) {
        this.evidence = evidence;
        this.column = column;
        this.tally = evidence.tally(column);
        this.applies = applies;
        this.channels = channels;
    }

    Codec constant() {
        return Choice.constant(
                commonestFirst(1).stream().findFirst().map(this::text).orElse(null));
    }

    /**
     * Fits a category.
     *
     * @param mostLabels how many labels the network tells apart; the rarer ones share a single output
     * @param mayInvent whether the rows of labels too rare to keep may be given made-up values
     */
    Codec category(int mostLabels, boolean mayInvent) {
        ColumnType type = evidence.type(column);
        int leastRows = type.kind() == Kind.BOOLEAN ? 1 : channels.leastRows();
        List<Integer> common = commonestFirst(leastRows);
        List<Integer> head = common.subList(0, Math.min(common.size(), mostLabels));
        List<Integer> tail = common.subList(head.size(), common.size());
        int firstOther = head.size() + (hasNulls() ? 1 : 0);
        List<Codec> others = new ArrayList<>();
        int[] outcomes = new int[tally.distinct()];
        Arrays.fill(outcomes, Channels.ANY_LABEL);
        if (mayInvent
                && type.kind().isText()
                && type.labels().isEmpty()
                && 1 - tally.shareHeldBy(leastRows) > MOST_SHARE_FOLDED) {
            Arrays.fill(outcomes, firstOther);
            others.add(new Invention(MadeUps.fit(evidence.source().data(), evidence.table(), column, null, false)));
        }
        if (!tail.isEmpty()) {
            tail.forEach(code -> outcomes[code] = firstOther + others.size());
            int[] ends = tail.stream().mapToInt(code -> tally.counts()[code]).toArray();
            Arrays.parallelPrefix(ends, Integer::sum);
            others.add(new LongTail(tail.stream().map(this::text).toList(), ends));
        }
        return choice(head, outcomes, others);
    }

    /** Wraps a codec so that the column is NULL, or empty, as often as in the source. */
    Codec sometimes(Codec value, boolean mayBeEmpty) {
        int empty = mayBeEmpty && evidence.type(column).kind().isText()
                ? tally.values().indexOf("")
                : -1;
        List<Integer> listed = empty < 0 ? List.of() : List.of(empty);
        if (listed.isEmpty() && !hasNulls()) {
            return value;
        }
        int[] outcomes = new int[tally.distinct()];
        Arrays.fill(outcomes, listed.size() + (hasNulls() ? 1 : 0));
        return choice(listed, outcomes, List.of(value));
    }

    private Codec choice(List<Integer> listed, int[] outcomes, List<Codec> others) {
        List<@Nullable String> labels = new ArrayList<>();
        for (int code : listed) {
            outcomes[code] = labels.size();
            labels.add(text(code));
        }
        if (hasNulls()) {
            labels.add(null);
        }
        int[] codes = tally.codes();
        int[] kept = IntStream.range(0, codes.length)
                .filter(row -> codes[row] >= 0 && outcomes[codes[row]] != Channels.ANY_LABEL)
                .toArray();
        long address = channels.address();
        int[] byRow = IntStream.range(0, codes.length)
                .map(row -> {
                    if (codes[row] < 0) {
                        return applies.test(row) ? listed.size() : Channels.ANY_LABEL;
                    }
                    // A hidden label takes the place of one that is kept, never that of NULL.
                    return outcomes[
                            codes[
                                    outcomes[codes[row]] == Channels.ANY_LABEL
                                            ? kept[Noise.below(Noise.at(address, row), kept.length)]
                                            : row]];
                })
                .toArray();
        return new Choice(channels.addLabels(byRow, labels.size() + others.size(), listed.size()), labels, others);
    }

    private boolean hasNulls() {
        return tally.nulls() > 0
                && IntStream.range(0, evidence.rows()).anyMatch(row -> tally.codes()[row] < 0 && applies.test(row));
    }

    /** Ties go by spelling, because the order of the source's rows must not show in the model. */
    private List<Integer> commonestFirst(int leastRows) {
        return IntStream.range(0, tally.distinct())
                .filter(code -> tally.counts()[code] >= leastRows)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(code -> -tally.counts()[code])
                        .thenComparing(this::text))
                .toList();
    }

    private String text(int code) {
        return ValueText.format(evidence.type(column), tally.values().get(code));
    }
}
