package io.reldiff.internal.model.diffusion.fast;

import ai.djl.ndarray.NDArray;
import io.reldiff.internal.model.diffusion.Gradients;

/**
 * The learned vector of every token, summed in plain Java: libtorch's sparse product spends ten times as long on each token as the
 * sum itself takes.
 */
final class Embeddings {
    private final NDArray tensor;
    private final float[] vectors;
    private final int width;

    Embeddings(NDArray tensor, int width) {
        this.tensor = tensor;
        this.width = width;
        vectors = tensor.toFloatArray();
    }

    /** Adds to each row's sum the vectors of its tokens, of which all rows have as many. A negative token is left out. */
    void addTo(float[] sums, int[] tokens) {
        float[] sum = new float[width];
        float[] vector = new float[width];
        int rows = sums.length / width;
        int each = tokens.length / rows;
        for (int row = 0; row < rows; row++) {
            System.arraycopy(sums, row * width, sum, 0, width);
            for (int at = row * each; at < (row + 1) * each; at++) {
                if (tokens[at] >= 0) {
                    System.arraycopy(vectors, tokens[at] * width, vector, 0, width);
                    add(sum, vector);
                }
            }
            System.arraycopy(sum, 0, sums, row * width, width);
        }
    }

    /** Given the gradient at the sums of some tokens, returns a scalar that has the same gradient at the vectors. */
    NDArray pull(float[] atSums, int[] tokens) {
        float[] gradients = new float[vectors.length];
        float[] own = new float[width];
        float[] total = new float[width];
        int rows = atSums.length / width;
        int each = tokens.length / rows;
        for (int row = 0; row < rows; row++) {
            System.arraycopy(atSums, row * width, own, 0, width);

            for (int at = row * each; at < (row + 1) * each; at++) {
                if (tokens[at] >= 0) {
                    System.arraycopy(gradients, tokens[at] * width, total, 0, width);
                    add(total, own);
                    System.arraycopy(total, 0, gradients, tokens[at] * width, width);
                }
            }
        }
        return Gradients.pull(tensor, gradients);
    }

    /** Java 17 vectorises this loop only if both arrays have the same index, which is worth the copies around it. */
    private static void add(float[] sum, float[] addend) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += addend[at];
        }
    }
}
