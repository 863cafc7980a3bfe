package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** Learns the range and grain of numbers, dates and times, without keeping a value that only a few rows hold. */
final class RangeFitter {
    private static final BigDecimal MOST_STEPS = BigDecimal.valueOf(Permutation.MOST / 2);
    private static final long YEAR_2020 = LocalDate.of(2020, 1, 1).toEpochDay();
    private static final int FLOAT_DIGITS = 5;

    private RangeFitter() {}

    /** Returns values in about the range of the sample's. */
    static RangeValues usual(Sample sample, boolean unique) {
        ColumnType type = sample.type();
        List<BigDecimal> sorted = sample.some().stream()
                .map(NumberLine::positionOf)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        if (type.kind() == Kind.BOOLEAN) {
            return between(sample, BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ONE, unique);
        } else if (sorted.isEmpty()) {
            BigDecimal low = neutral(type);
            return between(sample, low, low.add(coarse(type, BigDecimal.valueOf(100))), NumberLine.unit(type), unique);
        }
        BigDecimal step = grain(type, sorted);
        int edge = sorted.size() >= 2 * Sample.CROWD ? Sample.CROWD - 1 : 0;
        BigDecimal low = sorted.get(edge);
        BigDecimal high = sorted.get(sorted.size() - 1 - edge);
        if (edge > 0 && low.compareTo(high) < 0) {
            // Rounding inwards keeps the values in range, and keeps the ends from being anyone's exact value.
            BigDecimal grid = multiple(magnitude(high.subtract(low)).movePointLeft(1), step, RoundingMode.CEILING);
            return between(
                    sample,
                    multiple(low, grid, RoundingMode.CEILING),
                    multiple(high, grid, RoundingMode.FLOOR),
                    step,
                    unique);
        }
        BigDecimal grid = multiple(coarse(type, low.abs().max(high.abs())), step, RoundingMode.CEILING);
        BigDecimal floor = multiple(low, grid, RoundingMode.FLOOR)
                .max(NumberLine.most(type).negate());
        return between(sample, floor, multiple(high, grid, RoundingMode.FLOOR).add(grid), step, unique);
    }

    /** Returns whole numbers of as many digits as the sample's usually have, and no other likeness to them. */
    static RangeValues digits(Sample sample, boolean unique) {
        int digits = Lengths.of(
                        sample.texts().stream()
                                .mapToInt(
                                        text -> text.replaceAll("^-|\\..*", "").length()),
                        9)
                .median();
        BigDecimal low = BigDecimal.TEN.pow(digits - 1).min(magnitude(NumberLine.most(sample.type())));
        return between(sample, low, low.movePointRight(1).subtract(BigDecimal.ONE), BigDecimal.ONE, unique);
    }

    static RangeValues between(Sample sample, BigDecimal low, BigDecimal high, BigDecimal grain, boolean unique) {
        ColumnType type = sample.type();
        BigDecimal most = type.kind().isFloating() && !unique ? high : NumberLine.most(type);
        BigDecimal start = low.min(most);
        BigDecimal step = grain;
        if (unique && type.kind().isFloating()) {
            // Only whole numbers are sure to stay apart.
            start = start.abs().compareTo(most) < 0 ? start.setScale(0, RoundingMode.CEILING) : BigDecimal.ONE;
            step = BigDecimal.ONE;
        }
        while (high.subtract(start).compareTo(step.multiply(MOST_STEPS)) > 0
                && !(unique && type.kind().isFloating())) {
            step = step.movePointRight(1);
        }
        StepKeys steps = StepKeys.between(type, start, step, most);
        long usual =
                Math.max(1, StepKeys.between(type, start, step, high.min(most)).capacity());
        return new RangeValues(sample.salt(), unique ? steps : steps.first(usual), usual, unique);
    }

    /** Returns where to start when the source's own values must not, or cannot, say. */
    static BigDecimal neutral(ColumnType type) {
        return switch (type.kind()) {
            case DATE -> BigDecimal.valueOf(YEAR_2020);
            case TIMESTAMP, TIMESTAMP_TZ -> BigDecimal.valueOf(YEAR_2020 * NumberLine.DAY);
            case BOOLEAN, TIME, INTERVAL -> BigDecimal.ZERO;
            default -> NumberLine.most(type).compareTo(BigDecimal.ONE) < 0 ? BigDecimal.ZERO : BigDecimal.ONE;
        };
    }

    /** Returns a step that divides every value. A few values share large divisors by chance, which would give them away. */
    private static BigDecimal grain(ColumnType type, List<BigDecimal> sorted) {
        if (type.kind().isFloating()) {
            boolean whole =
                    sorted.stream().allMatch(value -> value.stripTrailingZeros().scale() <= 0);
            BigDecimal fine = magnitude(sorted.get(0)
                            .abs()
                            .max(sorted.get(sorted.size() - 1).abs()))
                    .movePointLeft(FLOAT_DIGITS);
            return whole ? BigDecimal.ONE : fine;
        }
        BigDecimal common = sorted.stream().reduce(BigDecimal.ZERO, NumberLine::commonStep);
        if (sorted.stream().distinct().count() >= Sample.CROWD) {
            return common;
        }
        return type.kind() == Kind.DECIMAL ? BigDecimal.ONE.movePointLeft(common.scale()) : NumberLine.unit(type);
    }

    /** Returns a span so wide that rounding to it hides a value: a year, an hour or the leading digit. */
    private static BigDecimal coarse(ColumnType type, BigDecimal size) {
        return switch (type.kind()) {
            case DATE -> BigDecimal.valueOf(365);
            case TIMESTAMP, TIMESTAMP_TZ -> BigDecimal.valueOf(365 * NumberLine.DAY);
            case TIME, INTERVAL -> BigDecimal.valueOf(3600 * NumberLine.SECOND);
            default -> magnitude(size);
        };
    }

    /** Returns the greatest power of ten that does not exceed a size; 1 for zero. */
    static BigDecimal magnitude(BigDecimal size) {
        return size.signum() == 0 ? BigDecimal.ONE : BigDecimal.ONE.movePointRight(size.precision() - size.scale() - 1);
    }

    static BigDecimal multiple(BigDecimal value, BigDecimal step, RoundingMode rounding) {
        return value.divide(step, 0, rounding).multiply(step);
    }
}
