package io.reldiff.internal.model.madeup;

import com.google.common.math.LongMath;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Learns where keys that count start, and how far apart they lie. */
final class StepFitter {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1," + CounterKeys.MOST_DIGITS + "}");
    /** Keys are said to count while at least one step in this many is taken. */
    private static final int SPARSEST = 4;

    private StepFitter() {}

    /** The least and greatest of some positions, the greatest step that reaches them all, and how many they are. */
    private record Extent(BigDecimal least, BigDecimal greatest, BigDecimal grain, long count) {
        static Optional<Extent> of(Stream<BigDecimal> positions) {
            return positions
                    .map(position -> new Extent(position, position, BigDecimal.ZERO, 1))
                    .reduce(Extent::and);
        }

        Extent and(Extent next) {
            boolean finest = grain.compareTo(BigDecimal.ONE) == 0 && next.least.scale() <= 0;
            BigDecimal common = finest ? grain : NumberLine.commonStep(grain, next.least.subtract(least));
            return new Extent(least.min(next.least), greatest.max(next.greatest), common, count + next.count);
        }

        /** Returns the mean distance between neighbours, in grains. */
        long spacing() {
            return grain.signum() == 0
                    ? 1
                    : greatest.subtract(least)
                            .divide(grain.multiply(BigDecimal.valueOf(count - 1)), 0, RoundingMode.FLOOR)
                            .max(BigDecimal.ONE)
                            .min(BigDecimal.valueOf(Long.MAX_VALUE))
                            .longValue();
        }

        boolean even() {
            return count > 2 && grain.signum() > 0 && spacing() < SPARSEST;
        }
    }

    /** Returns steps from the source's least key. */
    static StepKeys steps(Sample sample) {
        ColumnType type = sample.type();
        BigDecimal most = NumberLine.most(type);
        BigDecimal unit = type.kind() == Kind.DECIMAL
                        && most.compareTo(BigDecimal.valueOf(sample.place().rows())) > 0
                ? BigDecimal.ONE
                : NumberLine.unit(type);
        Optional<Extent> found = type.kind() == Kind.BOOLEAN
                ? Optional.empty()
                : Extent.of(sample.values().stream().map(NumberLine::positionOf).filter(Objects::nonNull));
        if (found.isEmpty()
                || (type.kind().isFloating() && found.get().least().abs().compareTo(most) >= 0)) {
            return StepKeys.between(type, RangeFitter.neutral(type), unit, most);
        }
        Extent extent = found.get();
        if (type.kind().isFloating()) {
            return StepKeys.between(type, extent.least().setScale(0, RoundingMode.FLOOR), unit, most);
        }
        BigDecimal step = extent.even() ? extent.grain() : NumberLine.commonStep(extent.grain(), unit);
        if (!extent.even()
                && extent.count() > 2
                && (type.kind() == Kind.TIMESTAMP || type.kind() == Kind.TIMESTAMP_TZ)) {
            // Irregular instants have a grain of a microsecond, at which a whole table would fall within one second.
            step = step.max(extent.grain().multiply(BigDecimal.valueOf(extent.spacing())));
        }
        return StepKeys.between(type, extent.least(), step, most.max(extent.greatest()));
    }

    /** Returns a counter, if every key is the same prefix and a number, and the numbers count or have no padding to keep. */
    static Optional<CounterKeys> counter(Sample sample) {
        String prefix = MaskFitter.prefix(sample, false);
        Supplier<Stream<String>> numbers =
                () -> sample.values().stream().map(key -> key.toString().substring(prefix.length()));
        if (sample.values().isEmpty() || !numbers.get().allMatch(NUMBER.asMatchPredicate())) {
            return Optional.empty();
        }
        Extent extent = Extent.of(numbers.get().map(BigDecimal::new)).orElseThrow();
        int width = numbers.get().mapToInt(String::length).min().orElseThrow();
        if (!extent.even()
                && extent.count() > 2
                && prefix.isEmpty()
                && numbers.get().allMatch(number -> number.length() == width)) {
            return Optional.empty();
        }
        long start = extent.least().longValue();
        long step = extent.even() ? extent.grain().longValue() : 1;
        long last = LongMath.pow(10, Math.min(CounterKeys.MOST_DIGITS, sample.maxLength() - prefix.length())) - 1;
        long passing =
                Audition.passingRows(sample, new CounterKeys(prefix, width, start, step, (last - start) / step + 1));
        return Optional.of(new CounterKeys(prefix, width, start, step, passing));
    }
}
