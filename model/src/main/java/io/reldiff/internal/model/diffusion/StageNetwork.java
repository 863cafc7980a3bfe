package io.reldiff.internal.model.diffusion;

import java.util.List;

/**
 * The trained network of one stage. A stage with nothing to draw has the width 0 and no weights.
 *
 * @param steps the steps that sampling takes
 * @param weights for each table of the stage, laid out by {@link StageShape}
 */
public record StageNetwork(int width, int steps, List<Correction> corrections, List<float[]> weights) {
    static final StageNetwork NONE = new StageNetwork(0, 0, List.of(), List.of());

    public StageNetwork withWeights(List<float[]> others) {
        return new StageNetwork(width, steps, corrections, others);
    }
}
