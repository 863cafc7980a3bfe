package io.reldiff.internal.model.fit;

import io.reldiff.internal.model.diffusion.Processor;
import io.reldiff.internal.model.plan.Choices;
import io.reldiff.internal.model.plan.Privacy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to fit a model.
 *
 * @param time the most that the whole fit may take; null to follow the size of the data
 * @param spent how much of that time had gone before the fit began
 */
public record FitSettings(
        @Nullable Duration time,
        Duration spent,
        long seed,
        Processor processor,
        Privacy privacy,
        Choices choices,
        Recipe recipe) {
    /** Stands for no limit, where the number of epochs is the limit. */
    private static final Duration UNLIMITED = Duration.ofDays(3650);

    private static final int LEAST_SECONDS = 30;
    private static final int MOST_SECONDS = 900;
    private static final int ROWS_PER_SECOND = 500;

    public FitSettings(
            @Nullable Duration time, Duration spent, long seed, Processor processor, Privacy privacy, Choices choices) {
        this(time, spent, seed, processor, privacy, choices, Recipe.DEFAULT);
    }

    /** Returns the default settings with a time limit. */
    public static FitSettings within(Duration time) {
        return new FitSettings(time, Duration.ZERO, 0, Processor.AUTO, Privacy.ON, Choices.NONE);
    }

    public boolean hasTimeLimit() {
        return time != null || recipe.epochs() == null;
    }

    Duration budget(long rows) {
        if (time != null) {
            return time;
        }
        return hasTimeLimit()
                ? Duration.ofSeconds(Math.min(MOST_SECONDS, LEAST_SECONDS + rows / ROWS_PER_SECOND))
                : UNLIMITED;
    }
}
