package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.source.SourceData;
import io.reldiff.internal.model.source.TableData;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the columns whose values must be replaced and never stored, by their content, their SDV hints and their names. */
public final class PersonalData {
    private static final Set<String> FLAGS =
            Set.of("y", "n", "yes", "no", "t", "f", "true", "false", "0", "1", "on", "off");
    private static final Pattern LIKENESS =
            Pattern.compile("(.*_)?(photo|picture|image|avatar|portrait|signature|fingerprint)s?");
    private static final Pattern JSON_NAME = Pattern.compile("\"([^\"]{1,48})\"\\s*:");
    private static final int LONG_NUMBER = 6;
    private static final double SOME_ROWS = 0.02;

    private PersonalData() {}

    public static Optional<Finding> detect(SourceData source, int table, int column) {
        return detect(Sample.of(source, table, column));
    }

    static Optional<Finding> detect(Sample sample) {
        if (sample.values().isEmpty()) {
            return Optional.empty();
        }
        TableData.Hint hint = sample.place().hint();
        boolean marked = hint != null && hint.personal();
        Optional<Finding> found = byType(sample);
        if (marked && found.isEmpty()) {
            return Optional.of(new Finding(Content.AUTO.kind(), "marked as personal in the metadata", true));
        }
        return found.map(finding -> new Finding(
                MadeUps.content(finding.kind()).suits(sample.type()) ? finding.kind() : Content.AUTO.kind(),
                finding.reason(),
                finding.personal() || marked));
    }

    private static Optional<Finding> byType(Sample sample) {
        Kind kind = sample.type().kind();
        if (kind == Kind.ARRAY) {
            return detect(ArrayFitter.elements(sample)).filter(Finding::personal);
        } else if (kind == Kind.JSON) {
            return inJson(sample);
        } else if (kind == Kind.BINARY || kind == Kind.UUID) {
            boolean likeness = NameSigns.isOfPeople(sample.place())
                    && LIKENESS.matcher(NameSigns.words(sample.place().column()))
                            .matches();
            return likeness
                    ? Optional.of(new Finding(Content.AUTO.kind(), "named like pictures of people", true))
                    : NameSigns.of(sample.place()).filter(Content::personal).map(PersonalData::named);
        } else if (!sample.type().labels().isEmpty() || !(kind.isText() || kind.isNumber() || kind == Kind.OTHER)) {
            return Optional.empty();
        }
        Optional<Finding> certain = ContentSigns.certain(sample).map(PersonalData::seen);
        TableData.Hint hint = sample.place().hint();
        if (certain.isPresent() || (hint != null && HintSigns.isModelled(hint))) {
            return certain;
        }
        Optional<Content> hinted = HintSigns.of(sample.place());
        if (hint != null && hinted.isPresent() && (hint.personal() || !isLearnable(hinted.get(), sample))) {
            Content content = hinted.get();
            return Optional.of(
                    new Finding(content.kind(), "the metadata says " + content.plural(), content.personal()));
        }
        Optional<Content> named = NameSigns.of(sample.place()).filter(content -> isPlausible(content, sample));
        if (kind.isNumber()) {
            return named.filter(content -> content.personal() && !isLearnable(content, sample))
                    .map(PersonalData::named);
        }
        return inText(sample, named);
    }

    private static Optional<Finding> inText(Sample sample, Optional<Content> named) {
        Optional<Content> formatted = ContentSigns.formatted(sample);
        if (formatted.isPresent()) {
            Content content = formatted.get();
            boolean personal = content.personal() || NameSigns.isOfPeople(sample.place());
            return Optional.of(new Finding(content.kind(), "holds " + content.plural(), personal));
        } else if (named.filter(Content::isPlace).isPresent()) {
            // Many places bear people's names, but a location can be someone's door.
            return ContentSigns.likely(sample).filter(Content.ADDRESS::equals).map(PersonalData::seen);
        } else if (named.filter(Content::personal).isPresent()) {
            return named.filter(content -> !isLearnable(content, sample)).map(PersonalData::named);
        } else if (sample.share(JsonFitter::isDocument) == 1) {
            return inJson(sample)
                    .or(() -> unlessRepeated(sample, new Finding(Content.AUTO.kind(), "holds JSON", false)));
        }
        boolean ofThings = named.filter(content -> content == Content.COMPANY || content == Content.PRODUCT)
                .isPresent();
        Optional<Content> likely = ContentSigns.likely(sample).filter(content -> !ofThings || content == Content.NAME);
        if (likely.isPresent()) {
            return likely.map(PersonalData::seen);
        }
        boolean prose = ContentSigns.isProse(sample);
        double mentions = sample.share(ContentSigns::mentionsPerson);
        // Among labels that repeat, a stray mention is hidden as a rare label; elsewhere a lookup table would keep it.
        if (mentions >= SOME_ROWS || (mentions > 0 && !sample.repeats())) {
            return Optional.of(
                    new Finding((prose ? Content.TEXT : Content.AUTO).kind(), "mentions contact details", true));
        } else if (prose && !named.equals(Optional.of(Content.TITLE))) {
            return unlessRepeated(sample, seen(Content.TEXT));
        }
        TableData.Hint hint = sample.place().hint();
        Optional<Finding> wordy = named.filter(content -> content != Content.CODE && content != Content.JOB)
                .map(PersonalData::named);
        if (hint != null && hint.sdtype().equals("text")) {
            return wordy.or(() -> Optional.of(new Finding(Content.AUTO.kind(), "the metadata says text", false)));
        }
        return wordy.flatMap(finding -> unlessRepeated(sample, finding));
    }

    private static Optional<Finding> inJson(Sample sample) {
        boolean personal = sample.share(ContentSigns::mentionsPerson) > 0
                || sample.texts().stream()
                        .flatMap(text -> JSON_NAME.matcher(text).results())
                        .map(name -> name.group(1))
                        .distinct()
                        .anyMatch(name -> NameSigns.of(sample.member(name).place())
                                .filter(Content::personal)
                                .isPresent());
        return personal
                ? Optional.of(new Finding(Content.AUTO.kind(), "holds JSON with personal data", true))
                : Optional.empty();
    }

    /** Returns whether the network may learn the values, once the rare ones are hidden. */
    private static boolean isLearnable(Content content, Sample sample) {
        return content.isPlace() || ((content == Content.POSTCODE || content == Content.JOB) && sample.repeats());
    }

    /** Returns whether the values could be what their name says: {@code mobile} may be a flag, or a device. */
    private static boolean isPlausible(Content content, Sample sample) {
        boolean number = sample.type().kind().isNumber();
        if (sample.share(text -> FLAGS.contains(text.toLowerCase(Locale.ROOT))) == 1
                || (number && (!content.isDigits() || sample.share(text -> text.matches("\\d+(\\.0*)?")) < 0.9))) {
            return false;
        }
        return switch (content) {
            case PHONE, ACCOUNT_NUMBER -> ContentSigns.hasDigits(sample, LONG_NUMBER);
            case NATIONAL_ID, CARD_NUMBER -> ContentSigns.hasDigits(sample, number ? LONG_NUMBER : 1);
            // A plural is a count, as of tokens used.
            case SECRET ->
                !number
                        || (ContentSigns.hasDigits(sample, 3)
                                && !NameSigns.words(sample.place().column()).endsWith("s"));
            default -> true;
        };
    }

    private static Optional<Finding> unlessRepeated(Sample sample, Finding finding) {
        return sample.repeats() ? Optional.empty() : Optional.of(finding);
    }

    private static Finding seen(Content content) {
        return new Finding(content.kind(), "holds " + content.plural(), content.personal());
    }

    private static Finding named(Content content) {
        return new Finding(content.kind(), "named like " + content.plural(), content.personal());
    }
}
