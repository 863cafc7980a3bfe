package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.source.SourceData;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Chooses and fits the format of a key column's new keys. */
public final class KeyFormats {
    private KeyFormats() {}

    public static KeyFormat fit(SourceData source, int table, int column) {
        Sample sample = Sample.of(source, table, column);
        return fit(sample, MadeUps.person(source, table, column, MadeUps.found(sample)));
    }

    static KeyFormat fit(Sample sample, long person) {
        return switch (sample.type().kind()) {
            case CHAR, VARCHAR -> text(sample, person);
            case OTHER ->
                OtherTypes.mask(sample)
                        .<KeyFormat>map(mask -> new MaskKeys(sample.salt(), List.of(mask)))
                        .orElseGet(() -> text(sample, person));
            case UUID -> new UuidKeys(sample.salt());
            case JSON -> new MaskKeys(sample.salt(), List.of(Mask.parse("\\{\"id\": [1-9][0-9]{14}}")));
            case ARRAY -> new ArrayKeys(fit(ArrayFitter.elements(sample), person));
            case BINARY ->
                new MaskKeys(
                        sample.salt(),
                        List.of(Mask.parse("\\\\x[0-9a-f]{"
                                + 2 * Math.max(1, MadeUps.byteLengths(sample).median()) + "}")));
            default ->
                MadeUps.found(sample).isDigits()
                        ? RangeFitter.digits(sample, true).steps()
                        : StepFitter.steps(sample);
        };
    }

    private static KeyFormat text(Sample sample, long person) {
        if (!sample.type().labels().isEmpty()) {
            return new LabelKeys(sample.type().labels());
        }
        Optional<Spelling> spelling = Spelling.of(sample);
        if (spelling.isPresent()) {
            return new SpelledKeys(spelling.get(), fit(spelling.get().read(sample), person));
        }
        Content found = MadeUps.found(sample);
        Content content = found == Content.AUTO ? TextFitter.guess(sample) : found;
        return (found.personal() ? Optional.<CounterKeys>empty() : StepFitter.counter(sample))
                .<KeyFormat>map(keys -> keys)
                .or(() -> TextFitter.words(sample, content, person, Frame.of(sample), true)
                        .map(WordKeys::new))
                .filter(keys -> keys.capacity() >= sample.place().rows())
                .orElseGet(() -> MaskKeys.growing(
                        sample.salt(), TextFitter.masks(sample, content).get(0).value(), sample.maxLength()));
    }
}
