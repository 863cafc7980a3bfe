package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.schema.Bytes;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.SourceData;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses and fits the made-up values of a column. */
public final class MadeUps {
    private static final int MOST_PEOPLE = 4;
    private static final int USUAL_BYTES = 16;

    private MadeUps() {}

    /** Returns the kinds of value that a plan may ask for. */
    public static List<String> kinds() {
        return Arrays.stream(Content.values()).map(Content::kind).toList();
    }

    /** Returns why a column of a type cannot hold a kind of value, and the remedy. */
    public static Optional<String> misfit(@Nullable String kind, ColumnType type) {
        if (kind != null && !kinds().contains(kind)) {
            return Optional.of(
                    "\"" + kind + "\" is not a kind of made-up value. Use one of: " + String.join(", ", kinds()) + ".");
        }
        return Optional.ofNullable(kind)
                .map(MadeUps::content)
                .filter(asked -> !asked.suits(type))
                .map(asked ->
                        "its type cannot hold " + asked.plural() + ". Use \"auto\", or a kind that suits the type.");
    }

    /**
     * Fits values to a column's type, lengths, format and single-column checks.
     *
     * @param kind one of {@link #kinds}, or null to choose by the column's content, name and shape
     */
    public static MadeUp fit(SourceData source, int table, int column, @Nullable String kind, boolean unique) {
        Sample sample = Sample.of(source, table, column);
        misfit(kind, sample.type()).ifPresent(fault -> {
            throw new RelDiffException(source.schema().nameOf(table, column) + ": " + fault);
        });
        Content asked = kind == null ? Content.AUTO : content(kind);
        Content content = asked == Content.AUTO ? found(sample) : asked;
        return fit(sample, content, person(source, table, column, content), unique);
    }

    /** Fits the values inside an array or a JSON document. */
    static MadeUp fit(Sample sample, @Nullable Content content, boolean unique) {
        return fit(sample, content == null ? found(sample) : content, 0, unique);
    }

    static Content content(String kind) {
        return Content.valueOf(kind.toUpperCase(Locale.ROOT));
    }

    static Content found(Sample sample) {
        return PersonalData.detect(sample)
                .map(finding -> content(finding.kind()))
                .orElse(Content.AUTO);
    }

    /** Returns which of a row's people a column tells of: the second email is the second person's, as the second name is. */
    static long person(SourceData source, int table, int column, Content content) {
        long stranger = (long) MOST_PEOPLE + column;
        if (!EnumSet.range(Content.FIRST_NAME, Content.EMAIL).contains(content)
                || found(Sample.of(source, table, column)) != content) {
            return stranger;
        }
        long before = IntStream.range(0, column)
                .filter(other ->
                        source.schema().table(table).column(other).type().kind().isText())
                .filter(other -> found(Sample.of(source, table, other)) == content)
                .limit(MOST_PEOPLE)
                .count();
        return before < MOST_PEOPLE ? before : stranger;
    }

    private static MadeUp fit(Sample sample, Content content, long person, boolean unique) {
        List<String> declared = sample.declaredLabels();
        if (!declared.isEmpty()) {
            return unique ? new DistinctValues(new LabelKeys(declared)) : LabelValues.evenly(sample.salt(), declared);
        }
        return switch (sample.type().kind()) {
            case CHAR, VARCHAR -> text(sample, content, person, unique);
            case OTHER -> other(sample, content, person, unique);
            case UUID -> new DistinctValues(new UuidKeys(sample.salt()));
            case JSON -> JsonFitter.fit(sample, unique);
            case ARRAY -> ArrayFitter.fit(sample, content == Content.AUTO ? null : content, unique);
            case BINARY ->
                unique
                        ? new DistinctValues(KeyFormats.fit(sample, 0))
                        : new BinaryValues(sample.salt(), byteLengths(sample));
            default -> Audition.values(sample, NumberCandidates.values(sample, content, unique));
        };
    }

    static Lengths byteLengths(Sample sample) {
        return Lengths.of(
                sample.some().stream().mapToInt(value -> Math.min(BinaryValues.LONGEST, ((Bytes) value).length())),
                Math.min(USUAL_BYTES, sample.maxLength()));
    }

    private static MadeUp other(Sample sample, Content content, long person, boolean unique) {
        Optional<Mask> known = OtherTypes.mask(sample);
        if (known.isPresent()) {
            return unique
                    ? new DistinctValues(MaskKeys.of(sample.salt(), known.get()))
                    : MaskValues.of(sample.salt(), known.get());
        } else if (content != Content.AUTO || sample.type().sourceName().endsWith("citext")) {
            return text(sample, content, person, unique);
        }
        // Nothing but a value of the source is sure to be valid for a type that we do not know.
        LabelValues common =
                LabelValues.common(sample.salt(), sample.some().stream().map(Object::toString));
        return unique || common.labels().isEmpty() ? text(sample, Content.CODE, person, unique) : common;
    }

    private static MadeUp text(Sample sample, Content asked, long person, boolean unique) {
        Content content = asked == Content.AUTO ? TextFitter.guess(sample) : asked;
        boolean open = asked == Content.AUTO || asked == Content.SECRET;
        boolean json = asked == Content.AUTO
                && sample.maxLength() == Frame.UNLIMITED
                && sample.share(JsonFitter::isDocument) == 1;
        return Audition.values(
                sample,
                TextCandidates.inTurn(List.of(
                        () -> json ? Stream.of(JsonFitter.fit(sample, unique)) : Stream.empty(),
                        () -> TextForm.of(sample).filter(spelling -> open).stream()
                                .map(spelling ->
                                        new SpelledValues(spelling, fit(spelling.read(sample), Content.AUTO, unique))),
                        () -> new TextCandidates(sample, content, person).values(unique))));
    }
}
