package io.reldiff.internal.report.summary;

import io.reldiff.internal.report.privacy.Leakage;
import io.reldiff.internal.report.privacy.Membership;
import io.reldiff.internal.report.privacy.Reading;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** A figure in a word. */
public enum Grade {
    GOOD,
    FAIR,
    POOR,
    UNKNOWN;

    public static final int LEAST_GOOD = 95;
    public static final int LEAST_FAIR = 85;

    /** Grades a likeness, of which 100 is the best, as it is shown: to one decimal. */
    public static Grade ofScore(double score) {
        return ofFault(100 - Math.rint(10 * score) / 10, 100 - LEAST_GOOD, 100 - LEAST_FAIR);
    }

    public static Grade ofDetection(double accuracy) {
        return ofFault(accuracy, 60, 80);
    }

    public static Grade ofError(double percent) {
        return ofFault(percent, 10, 25);
    }

    static Grade ofUtility(double retained) {
        return ofFault(100 - retained, 10, 40);
    }

    public static Grade of(Reading reading) {
        return reading.isAlarm() ? POOR : reading.isConclusive() ? GOOD : UNKNOWN;
    }

    public static Grade of(Figure figure, Report report) {
        double value = figure.in(report);
        return switch (figure) {
            case C2ST, C2ST_AGG -> ofDetection(value);
            case QUERY_ERROR, OWN_QUERY_ERROR -> ofError(value);
            case UTILITY -> ofUtility(value);
            case BROKEN_KEYS, EXACT_COPIES -> ofFault(value, 0, 0);
            case DCR -> worst(report.leakage().tables().stream().map(Leakage.TableLeakage::closestRecord));
            case MEMBERSHIP -> worst(report.leakage().memberships().stream().map(Membership::found));
            default -> ofScore(value);
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Grade worst(Stream<Reading> readings) {
        return readings.filter(Reading::isConclusive)
                .map(Grade::of)
                .max(Comparator.naturalOrder())
                .orElse(UNKNOWN);
    }

    private static Grade ofFault(double fault, double good, double fair) {
        if (Double.isNaN(fault)) {
            return UNKNOWN;
        }
        return fault <= good ? GOOD : fault <= fair ? FAIR : POOR;
    }
}
