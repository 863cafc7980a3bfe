package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.source.SourceData;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Chooses and fits the format of a key column's new keys. */
public final class KeyFormats {
    private KeyFormats() {}

    /** Fits keys to a column's type, format and single-column checks. */
    public static KeyFormat fit(SourceData source, int table, int column) {
        Sample sample = Sample.of(source, table, column);
        return fit(sample, MadeUps.person(source, table, column, MadeUps.found(sample)));
    }

    static KeyFormat fit(Sample sample, long person) {
        List<String> declared = sample.declaredLabels();
        if (!declared.isEmpty()) {
            return new LabelKeys(declared);
        }
        Optional<Finding> finding = PersonalData.detect(sample);
        boolean personal = finding.filter(Finding::personal).isPresent();
        return switch (sample.type().kind()) {
            case CHAR, VARCHAR -> text(sample, person, personal);
            case OTHER ->
                OtherTypes.mask(sample)
                        .<KeyFormat>map(mask -> MaskKeys.of(sample.salt(), mask))
                        .orElseGet(() -> text(sample, person, personal));
            case UUID -> new UuidKeys(sample.salt());
            case JSON -> MaskKeys.of(sample.salt(), Mask.parse("\\{\"id\": [1-9][0-9]{14}}"));
            case ARRAY -> new ArrayKeys(fit(ArrayFitter.elements(sample), person));
            case BINARY -> binary(sample);
            default ->
                Audition.keys(
                        sample, NumberCandidates.steps(sample, personal ? neutral(sample) : StepFitter.steps(sample)));
        };
    }

    /** Returns steps that start where no one's own number or date does. */
    private static StepKeys neutral(Sample sample) {
        return sample.type().kind().isNumber()
                ? RangeFitter.digits(sample, true).steps()
                : StepFitter.steps(sample.as(sample.type(), List.of()));
    }

    private static KeyFormat binary(Sample sample) {
        int enough = (Integer.SIZE - Integer.numberOfLeadingZeros(sample.place().rows())) / Byte.SIZE + 1;
        int length = Math.min(
                sample.maxLength(), Math.max(enough, MadeUps.byteLengths(sample).median()));
        return MaskKeys.of(sample.salt(), Mask.parse("\\\\x[0-9a-f]{" + 2 * length + "}"));
    }

    private static KeyFormat text(Sample sample, long person, boolean personal) {
        Content found = MadeUps.found(sample);
        Stream<KeyFormat> spelled = TextForm.of(sample).stream()
                .map(spelling -> new SpelledKeys(spelling, fit(spelling.read(sample), person)));
        Content content = found == Content.AUTO ? TextFitter.guess(sample) : found;
        return Audition.keys(
                sample,
                TextCandidates.inTurn(
                        List.of(() -> spelled, () -> new TextCandidates(sample, content, person).keys(personal))));
    }
}
