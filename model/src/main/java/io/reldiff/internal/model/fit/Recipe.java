package io.reldiff.internal.model.fit;

import io.reldiff.internal.model.plan.Preset;
import io.reldiff.internal.model.structure.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Which method a fit uses.
 *
 * @param epochs how often each network sees its rows, at most; null to train by the clock
 */
public record Recipe(
        Preset preset, Structure structure, @Nullable Integer epochs) {
    public static final Recipe DEFAULT = new Recipe(Preset.FAST, Structure.SAMPLED, null);
}
