package io.reldiff.internal.model.madeup;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The ways of making up a text column's values or keys, in order of preference. Later ones are built only if needed. */
record TextCandidates(Sample sample, Content content, long person) {
    private static final int WIDE_ENOUGH = 12;

    Stream<MadeUp> values(boolean unique) {
        return inTurn(List.of(
                () -> words(unique),
                () -> TextFitter.withCheckDigits(sample, content, unique).stream(),
                () -> unique ? maskKeys().map(DistinctValues::new) : maskValues()));
    }

    Stream<KeyFormat> keys(boolean personal) {
        return inTurn(List.of(
                () -> personal ? Stream.empty() : StepFitter.counter(sample).stream(),
                () -> words(true).map(WordKeys::new),
                this::maskKeys));
    }

    private Stream<Wording> words(boolean unique) {
        Frame frame = Frame.of(sample);
        return Stream.of(frame.casing(), Frame.Casing.LOWER, Frame.Casing.UPPER)
                .distinct()
                .flatMap(
                        casing -> TextFitter.words(
                                sample, content, person, new Frame(frame.least(), frame.most(), casing), unique)
                                .stream());
    }

    private Stream<MadeUp> maskValues() {
        List<Weighted<Mask>> shapes = TextFitter.masks(sample, content);
        return TextCandidates.<List<Weighted<Mask>>>inTurn(List.of(
                        () -> Stream.of(shapes.stream()
                                .filter(shape -> Audition.passes(sample, shape.value()))
                                .toList()),
                        () -> Stream.of(CheckedMasks.fit(sample, shapes).stream()
                                .map(mask -> new Weighted<>(mask, 1))
                                .toList()),
                        () -> Stream.of(shapes),
                        () -> Stream.of(List.of(new Weighted<>(anyCode(), 1)))))
                .filter(masks -> !masks.isEmpty()
                        && masks.stream().allMatch(mask -> mask.value().length() <= sample.maxLength()))
                .map(masks -> new MaskValues(sample.salt(), masks));
    }

    private Stream<KeyFormat> maskKeys() {
        List<Weighted<Mask>> shapes = TextFitter.masks(sample, content);
        return TextCandidates.<Mask>inTurn(List.of(
                        () -> shapes.stream().map(Weighted::value),
                        () -> CheckedMasks.fit(sample, shapes).stream()
                                .sorted(Comparator.comparingLong(Mask::size).reversed()),
                        () -> Stream.of(anyCode())))
                .filter(mask -> mask.length() <= sample.maxLength())
                .map(mask -> MaskKeys.growing(
                        sample.salt(), mask, wider -> !content.hasFixedForm() && Audition.passes(sample, wider)));
    }

    private Mask anyCode() {
        return Mask.parse("[0-9A-Z]{" + Math.min(WIDE_ENOUGH, sample.maxLength()) + "}");
    }

    static <T> Stream<T> inTurn(List<Supplier<Stream<? extends T>>> sources) {
        return sources.stream().flatMap(Supplier::get);
    }
}
