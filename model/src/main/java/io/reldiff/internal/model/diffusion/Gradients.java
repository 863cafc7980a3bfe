package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import io.reldiff.internal.model.schema.RelDiffException;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The gradients of one training step, and the factor that brings their joint norm down to at most 1. */
public record Gradients(List<NDArray> tensors, float clip, double loss) {
    /**
     * Back-propagates to some weights.
     *
     * @param pass computes the loss, back-propagates it, and returns it
     */
    public static Gradients of(List<NDArray> weights, String trained, DoubleSupplier pass) {
        double loss;
        Tensors.recordGradients(true);
        try {
            weights.forEach(flat -> flat.setRequiresGradient(true));
            loss = pass.getAsDouble();
        } finally {
            Tensors.recordGradients(false);
        }
        List<NDArray> tensors = weights.stream().map(NDArray::getGradient).toList();
        double norm = Math.sqrt(tensors.stream()
                .mapToDouble(gradient -> gradient.dot(gradient).getFloat())
                .sum());
        if (!Double.isFinite(loss) || !Double.isFinite(norm)) {
            throw new RelDiffException("Training stopped, because the loss of " + trained
                    + " is no longer finite. No model was written. Fit again with another --seed.");
        }
        return new Gradients(tensors, (float) Math.min(1, 1 / norm), loss);
    }

    /** Returns a scalar whose gradient at some outputs is the given one, so that a loss can be worked out in plain Java. */
    public static NDArray pull(NDArray outputs, float[] gradient) {
        return outputs.flatten().dot(Tensors.upload(outputs.getManager(), gradient, gradient.length));
    }
}
