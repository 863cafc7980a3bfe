package io.reldiff.internal.model.diffusion.paper;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.nn.Activation;
import io.reldiff.internal.model.diffusion.Layers;
import io.reldiff.internal.model.diffusion.Tensors;
import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the paper's network does to each row of one table by itself: all that comes before the messages, and all that follows. */
record TableLayers(Member member, Layers layers) {
    private static final double LONGEST_WAVE = 10_000;
    private static final double TIME_SCALE = 1000;

    /**
     * Some rows partway through diffusion.
     *
     * @param rows their numbers in the graph
     * @param pieces for each, which of the times it is at
     */
    record Rows(int[] rows, Latent noisy, int[] pieces, double[] times) {
        Rows between(int from, int to) {
            return new Rows(
                    Arrays.copyOfRange(rows, from, to),
                    noisy.select(IntStream.range(from, to).toArray()),
                    Arrays.copyOfRange(pieces, from, to),
                    times);
        }
    }

    /** Returns each row's embedding: its columns through the encoder, plus its time, plus its position in a series. */
    NDArray encode(Rows some, KeyGraph graph, NDManager arena) {
        int rows = some.rows().length;
        NDArray state = byPiece(some, clock(some, arena), arena);
        if (member.outputs > 0) {
            NDArray tokens = Transformer.apply(layers, "encoder", tokenise(some, arena));
            state = state.add(layers.linear(tokens.reshape(rows, -1), "project"));
        }
        if (member.series >= 0) {
            Grouping families = graph.children(member.series);
            state = state.add(
                    waves(Arrays.stream(some.rows()).mapToDouble(families::rank).toArray(), arena));
        }
        return state;
    }

    private NDArray tokenise(Rows some, NDManager arena) {
        Latent noisy = some.noisy();
        NDList tokens = new NDList();
        if (member.numbers > 0) {
            double[] scales = Arrays.stream(some.times())
                    .map(time -> Schedules.inputScale(Schedules.sigma(time)))
                    .toArray();
            float[] scaled = new float[noisy.numbers().length];
            for (int at = 0; at < scaled.length; at++) {
                scaled[at] = (float) (noisy.numbers()[at] * scales[some.pieces()[at / member.numbers]]);
            }
            tokens.add(Tensors.upload(arena, scaled, noisy.rows(), member.numbers, 1)
                    .mul(layers.get("tokens.numbers")));
        }
        if (member.labels > 0) {
            int[] labels = IntStream.range(0, noisy.labels().length)
                    .map(at -> member.token(at % member.labels, noisy.labels()[at]))
                    .toArray();
            tokens.add(Tensors.tokenSums(arena, labels, labels.length, member.vocabulary())
                    .matMul(layers.get("tokens.labels"))
                    .reshape(noisy.rows(), member.labels, Transformer.TOKEN));
        }
        return Tensors.join(tokens, 1).add(layers.get("tokens.bias"));
    }

    /** Returns the outputs, given the rows' embeddings after the messages: the MLP, the decoder, and a head for each column. */
    NDArray decode(Rows some, NDArray embeddings) {
        NDManager arena = embeddings.getManager();
        int rows = some.rows().length;
        NDArray state = layers.linear(embeddings, "mlp0")
                .add(byPiece(some, layers.linear(clock(some, arena), "mlp.time"), arena));
        for (int layer = 1; layer < Member.MLP_LAYERS; layer++) {
            state = layers.linear(Activation.relu(state), "mlp" + layer);
        }
        int channels = member.encoding.channels();
        NDList tokens = Transformer.apply(layers, "decoder", state.reshape(rows, channels, Transformer.TOKEN))
                .split(channels, 1);
        NDList heads = new NDList();
        for (int channel = 0; channel < channels; channel++) {
            heads.add(tokens.get(channel).reshape(rows, Transformer.TOKEN).matMul(layers.get("head" + channel)));
        }
        return Tensors.join(heads, 1).add(layers.get("head.bias"));
    }

    /** Returns an embedding of each piece's time. */
    private NDArray clock(Rows some, NDManager arena) {
        NDArray waves =
                waves(Arrays.stream(some.times()).map(time -> TIME_SCALE * time).toArray(), arena);
        return layers.linear(Activation.relu(layers.linear(waves, "time.in")), "time.out");
    }

    private static NDArray byPiece(Rows some, NDArray ofPieces, NDManager arena) {
        return Tensors.tokenSums(arena, some.pieces(), some.pieces().length, some.times().length)
                .matMul(ofPieces);
    }

    /** Returns the sinusoidal encoding of each position. */
    private static NDArray waves(double[] positions, NDManager arena) {
        int half = Member.WIDTH / 2;
        float[] frequencies = new float[half];
        for (int wave = 0; wave < half; wave++) {
            frequencies[wave] = (float) Math.pow(LONGEST_WAVE, -wave / (double) half);
        }
        NDArray angles = arena.create(positions)
                .toType(DataType.FLOAT32, false)
                .reshape(-1, 1)
                .mul(arena.create(frequencies));
        return angles.sin().concat(angles.cos(), 1);
    }
}
