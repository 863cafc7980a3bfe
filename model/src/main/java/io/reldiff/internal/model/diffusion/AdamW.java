package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.util.List;
import java.util.stream.Stream;

/** The weights of one table, with Loshchilov and Hutter's optimiser and a running average. It is not safe for two threads. */
public final class AdamW {
    private static final float FIRST_DECAY = 0.9f;
    private static final float SECOND_DECAY = 0.99f;
    private static final float WEIGHT_DECAY = 0.05f;
    private static final int AVERAGE_EVERY = 4;
    /** The running average looks back over about this share of the steps so far. */
    private static final double AVERAGE_SPAN = 0.08;

    private final NDArray weights;
    private final NDArray average;
    private final NDArray means;
    private final NDArray squares;
    private final float weightDecay;
    private int steps;

    public AdamW(NDManager arena, float[] start) {
        this(arena, start, WEIGHT_DECAY);
    }

    public AdamW(NDManager arena, float[] start, float weightDecay) {
        this.weightDecay = weightDecay;
        weights = Tensors.upload(arena, start, start.length);
        average = weights.duplicate();
        means = weights.zerosLike();
        squares = weights.zerosLike();
    }

    /** Returns a copy of the weights, or of their running average, that belongs to another arena. */
    public NDArray copy(boolean averaged, NDManager arena) {
        NDArray copy = (averaged ? average : weights).duplicate();
        copy.attach(arena);
        return copy;
    }

    public List<float[]> state() {
        return Stream.of(weights, average, means, squares)
                .map(NDArray::toFloatArray)
                .toList();
    }

    /** Takes the number of steps that had been taken, and what {@link #state} gave. */
    public void restore(int stepsTaken, List<float[]> state) {
        steps = stepsTaken;
        List<NDArray> tensors = List.of(weights, average, means, squares);
        for (int tensor = 0; tensor < tensors.size(); tensor++) {
            NDArray own = tensors.get(tensor);
            try (NDManager scratch = own.getManager().newSubManager()) {
                own.muli(0).addi(scratch.create(state.get(tensor)));
            }
        }
    }

    public void step(NDArray gradient, float gradientScale, double rate, NDManager scratch) {
        steps++;
        double corrected = rate * Math.sqrt(1 - Math.pow(SECOND_DECAY, steps)) / (1 - Math.pow(FIRST_DECAY, steps));
        JniUtils.adamUpdate(
                (PtNDArray) weights,
                (PtNDArray) gradient,
                (PtNDArray) means,
                (PtNDArray) squares,
                (float) rate,
                (float) corrected,
                weightDecay,
                gradientScale,
                -1,
                FIRST_DECAY,
                SECOND_DECAY,
                1e-8f,
                true);
        if (steps % AVERAGE_EVERY == 0) {
            average.addi(copy(false, scratch).subi(average).muli((float)
                    (AVERAGE_EVERY / (AVERAGE_EVERY + AVERAGE_SPAN * steps))));
        }
    }
}
