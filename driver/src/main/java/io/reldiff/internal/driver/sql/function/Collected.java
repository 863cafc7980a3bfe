package io.reldiff.internal.driver.sql.function;

import io.reldiff.internal.driver.sql.value.Intervals;
import io.reldiff.internal.driver.sql.value.Ordering;
import io.reldiff.internal.driver.sql.value.SqlState;
import io.reldiff.internal.model.schema.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate that needs all of its values, in the order in which they are added. */
final class Collected implements Accumulator {
    private final List<Object> values = new ArrayList<>();
    private final boolean keepsNulls;
    private final Finish finish;
    private @Nullable Object fraction;

    private interface Finish {
        @Nullable
        Object apply(List<Object> values, @Nullable Object fraction);
    }

    private Collected(boolean keepsNulls, Finish finish) {
        this.keepsNulls = keepsNulls;
        this.finish = finish;
    }

    static Collected array() {
        return new Collected(true, (values, unused) -> values.stream().toList());
    }

    static Collected mode() {
        return new Collected(false, (values, unused) -> {
            int best = 0;
            int longest = 0;
            int start = 0;
            for (int i = 0; i < values.size(); i++) {
                start = Ordering.equal(values.get(start), values.get(i)) ? start : i;
                if (i - start > longest) {
                    best = start;
                    longest = i - start;
                }
            }
            return values.get(best);
        });
    }

    static Collected discretePercentile() {
        return new Collected(
                false,
                (values, fraction) -> fraction == null
                        ? null
                        : values.get(Math.max(1, (int) Math.ceil(checked(fraction) * values.size())) - 1));
    }

    static Collected continuousPercentile() {
        return new Collected(false, (values, fraction) -> {
            if (fraction == null) {
                return null;
            }
            double place = checked(fraction) * (values.size() - 1);
            double past = place - Math.floor(place);
            Object below = values.get((int) place);
            Object above = values.get((int) Math.ceil(place));
            if (below instanceof Interval low) {
                return Intervals.add(
                        low,
                        Intervals.scale(Intervals.add((Interval) above, Intervals.negate(low)), field -> field * past));
            }
            return past == 0 ? below : (Double) below + past * ((Double) above - (Double) below);
        });
    }

    private static double checked(Object fraction) {
        double value = (Double) fraction;
        if (!(value >= 0 && value <= 1)) {
            throw SqlState.NUMBER_OUT_OF_RANGE.error("A percentile must be from 0 to 1.");
        }
        return value;
    }

    @Override
    public void add(@Nullable Object first, @Nullable Object second) {
        fraction = second;
        if (first != null || keepsNulls) {
            values.add(first);
        }
    }

    @Override
    public @Nullable Object result() {
        return values.isEmpty() ? null : finish.apply(values, fraction);
    }
}
