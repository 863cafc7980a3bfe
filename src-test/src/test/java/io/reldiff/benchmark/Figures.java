package io.reldiff.benchmark;

import com.google.common.math.Quantiles;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Prints and summarises measurements. */
final class Figures {
    private Figures() {}

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static <T> double median(List<T> trials, ToDoubleFunction<T> figure) {
        return Quantiles.median()
                .computeInPlace(trials.stream().mapToDouble(figure).toArray());
    }
}
