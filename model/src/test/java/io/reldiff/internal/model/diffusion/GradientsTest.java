package io.reldiff.internal.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.reldiff.internal.model.schema.RelDiffException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A training step's gradient is clipped, and one that is not finite stops the fit. */
class GradientsTest {
    private static Gradients step(float[] atWeights, double loss) {
        return Torch.call(() -> {
            try (NDManager arena = Torch.arena(Processor.CPU)) {
                NDArray weights = Tensors.upload(arena, new float[] {1, 2}, 2);
                return Gradients.of(List.of(weights), "orders", () -> {
                    Tensors.backward(Gradients.pull(weights, atWeights));
                    return loss;
                });
            }
        });
    }

    @Test
    void clipsTheNormAtOne() {
        assertThat(step(new float[] {3, -4}, 1).clip()).isEqualTo(0.2f);
        assertThat(step(new float[] {0.3f, -0.4f}, 1).clip()).isEqualTo(1);
    }

    @Test
    void stopsWhenTheLossOrItsGradientIsNotFinite() {
        assertThatThrownBy(() -> step(new float[] {1, 1}, Double.NaN))
                .isInstanceOf(RelDiffException.class)
                .hasMessageContaining("the loss of orders is no longer finite");
        assertThatThrownBy(() -> step(new float[] {Float.POSITIVE_INFINITY, 1}, 1))
                .hasMessageContaining("no longer finite");
    }
}
