package io.reldiff.internal.driver.sql.run;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The batches of an opened operator. */
public interface Source {
    /** Returns the next batch, which is never empty, or null after the last and ever after. */
    @Nullable
    Batch next();

    default void forEach(Consumer<Batch> action) {
        for (Batch batch = next(); batch != null; batch = next()) {
            action.accept(batch);
        }
    }

    /** Returns the batches that a function makes of these, without the empty ones. */
    default Source map(Context context, UnaryOperator<Batch> function) {
        return () -> {
            for (Batch batch = next(); batch != null; batch = next()) {
                context.check();
                Batch mapped = function.apply(batch);
                if (mapped.size() > 0) {
                    return mapped;
                }
            }
            return null;
        };
    }

    /** Returns the rows of a result that is computed whole, when the first of them is asked for. */
    static Source ofWhole(Supplier<Batch> result) {
        return new Source() {
            private @Nullable Batch whole;
            private int position;

            @Override
            public @Nullable Batch next() {
                if (whole == null) {
                    whole = result.get();
                }
                int from = position;
                position = Math.min(whole.size(), from + Batch.USUAL_SIZE);
                return from == position ? null : whole.range(from, position);
            }
        };
    }
}
