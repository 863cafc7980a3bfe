package io.reldiff.internal.model.diffusion.fast;

import ai.djl.ndarray.NDArray;
import io.reldiff.internal.model.diffusion.Gradients;
import io.reldiff.internal.model.diffusion.Tensors;
import io.reldiff.internal.model.keys.Grouping;

/**
 * The learned vector of every token, summed in plain Java: libtorch's sparse product spends ten times as long on each token as the
 * sum itself takes. All rows have as many tokens, and a negative one is left out.
 */
final class Embeddings {
    private final NDArray tensor;
    private final int width;
    private final Vectors vectors;

    Embeddings(NDArray tensor, int width) {
        this.tensor = tensor;
        this.width = width;
        vectors = new Vectors(Tensors.view(tensor), width);
    }

    /** Adds to each row's sum the vectors of its tokens. */
    void addTo(float[] sums, int[] tokens) {
        int rows = sums.length / width;
        int each = tokens.length / rows;
        int[] chosen = new int[each];
        for (int row = 0; row < rows; row++) {
            int count = 0;
            for (int at = row * each; at < (row + 1) * each; at++) {
                chosen[count] = tokens[at];
                count += tokens[at] < 0 ? 0 : 1;
            }
            vectors.addTo(sums, row, chosen, count);
        }
    }

    /** Given the gradient at the sums of some tokens, returns a scalar that has the same gradient at the vectors. */
    NDArray pull(Vectors atSums, int[] tokens) {
        int each = tokens.length / atSums.size();
        Grouping uses = Grouping.of(tokens, vectors.size());
        float[] gradients = new float[vectors.size() * width];
        int[] rows = new int[uses.largest()];
        for (int token = 0; token < uses.groups(); token++) {
            for (int use = 0; use < uses.size(token); use++) {
                rows[use] = uses.member(token, use) / each;
            }
            atSums.addTo(gradients, token, rows, uses.size(token));
        }
        return Gradients.pull(tensor, gradients);
    }
}
