package io.reldiff.internal.model.diffusion.fast;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import io.reldiff.internal.model.diffusion.Averager;
import io.reldiff.internal.model.diffusion.Gradients;
import io.reldiff.internal.model.diffusion.Layers;
import io.reldiff.internal.model.diffusion.Pool;
import io.reldiff.internal.model.diffusion.Tensors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A GraphSAGE network over the rows of one table, bound to one batch.
 *
 * <p>A linear layer and summed embeddings read a row's surroundings and its noisy channels. Four residual MLPs follow, and a
 * linear head. After each of the first two MLPs, every row hears the mean of its neighbours in each {@link Pool}.
 *
 * <p>It departs from the paper in having no column tokens or transformers, which cost a CPU far more than they give.
 */
final class Denoiser {
    private final TableShape shape;
    private final int rows;
    private final Layers layers;
    private final int[] fixedTokens;
    private final Embeddings fixedEmbeddings;
    private final Embeddings noisyEmbeddings;
    private final float[] fixedSums;
    private final NDArray surroundings;
    private final List<Wired> pools = new ArrayList<>();

    private record Wired(int pool, NDArray speaking, NDArray listening) {}

    /** The arena must outlive every prediction. */
    Denoiser(TableShape shape, NDArray weights, Batch batch, NDManager arena) {
        this.shape = shape;
        rows = batch.size();
        layers = shape.layout.over(weights);
        surroundings =
                layers.linear(Tensors.upload(arena, batch.sheet().numbers, rows, shape.surroundings.numbers), "fixed");
        fixedTokens = batch.sheet().tokens;
        fixedEmbeddings = new Embeddings(layers.get("fixed.tokens"), shape.width);
        noisyEmbeddings = new Embeddings(layers.get("noisy.tokens"), shape.width);
        fixedSums = new float[rows * shape.width];
        fixedEmbeddings.addTo(fixedSums, fixedTokens);
        for (int pool = 0; pool < shape.pools.size(); pool++) {
            Batch.Wires wires = batch.wires().get(pool);
            if (!wires.listening().isEmpty()) {
                pools.add(new Wired(
                        pool,
                        wires.speaking().upload(arena, wires.groups(), rows),
                        wires.listening().upload(arena, rows, wires.groups())));
            }
        }
    }

    /** Returns the outputs, row after row. */
    float[] predict(NoisyRows noisy, NDManager scratch) {
        return predict(noisy, tokenSums(noisy.tokens(shape), scratch)).toFloatArray();
    }

    /** Predicts, has the outputs replaced by a loss's gradient at them, back-propagates that to the weights, and returns the loss. */
    double learn(NoisyRows noisy, NDManager scratch, ToDoubleFunction<float[]> marker) {
        int[] noisyTokens = noisy.tokens(shape);
        NDArray sums = tokenSums(noisyTokens, scratch);
        sums.setRequiresGradient(true);
        NDArray outputs = predict(noisy, sums);
        float[] values = outputs.toFloatArray();
        double loss = marker.applyAsDouble(values);
        Tensors.backward(Gradients.pull(outputs, values));
        float[] atSums = sums.getGradient().toFloatArray();
        Tensors.backward(fixedEmbeddings.pull(atSums, fixedTokens).add(noisyEmbeddings.pull(atSums, noisyTokens)));
        return loss;
    }

    private NDArray tokenSums(int[] noisyTokens, NDManager scratch) {
        float[] sums = fixedSums.clone();
        noisyEmbeddings.addTo(sums, noisyTokens);
        return scratch.create(sums, new Shape(rows, shape.width));
    }

    private NDArray predict(NoisyRows noisy, NDArray tokenSums) {
        NDArray features = Tensors.upload(tokenSums.getManager(), noisy.features(shape), rows, shape.noisyFeatures());
        NDArray state = layers.linear(features, "noisy").addi(surroundings).addi(tokenSums);
        for (int block = 0; block < TableShape.BLOCKS; block++) {
            String name = "block" + block;
            NDArray inner = Tensors.gelu(layers.linear(layers.normalise(state, name), name + ".in"));
            state = layers.linear(inner, name + ".out").addi(state);
            if (block < TableShape.ROUNDS) {
                state = passMessages(state, block);
            }
        }
        return layers.linear(layers.normalise(state, "head"), "head");
    }

    private NDArray passMessages(NDArray before, int round) {
        NDArray state = before;
        for (Wired wired : pools) {
            String name = TableShape.message(round, wired.pool());
            // A group is projected once, before it is repeated for each of its listeners.
            NDArray message = layers.linear(layers.normalise(Averager.apply(wired.speaking(), before), name), name);
            state = Averager.apply(wired.listening(), message).addi(state);
        }
        return state;
    }
}
