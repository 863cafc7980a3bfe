package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** The few tensor operations that DJL's own interface lacks or hides. */
public final class Tensors {
    private Tensors() {}

    /** Copies an array to memory of libtorch's own, whose alignment is fixed: the last bit of a product depends on it. */
    public static NDArray upload(NDManager arena, float[] values, long... shape) {
        return arena.create(values, new Shape(shape)).duplicate();
    }

    /**
     * Returns a sparse matrix. Multiplying by one gathers, sums or averages rows, with gradients.
     *
     * @param rows the row of each entry
     */
    public static NDArray sparse(
            NDManager arena, LongArrayList rows, LongArrayList columns, float[] weights, long height, long width) {
        long[] indices = new long[2 * rows.size()];
        rows.getElements(0, indices, 0, rows.size());
        columns.getElements(0, indices, rows.size(), rows.size());
        // NDManager.createCoo lets go of the buffers that the matrix goes on reading. Here the arena keeps them.
        NDArray positions = arena.create(indices, new Shape(2, rows.size()));
        return JniUtils.createSparseCoo(
                (PtNDArray) positions, (PtNDArray) arena.create(weights), new Shape(height, width));
    }

    /** Returns the matrix that sums, for each row, the embeddings of its tokens. A negative token is left out. */
    public static NDArray tokenSums(NDManager arena, int[] tokens, int rows, int vocabulary) {
        LongArrayList entryRows = new LongArrayList(tokens.length);
        LongArrayList entryColumns = new LongArrayList(tokens.length);
        for (int entry = 0; entry < tokens.length; entry++) {
            if (tokens[entry] >= 0) {
                entryRows.add(entry / (tokens.length / rows));
                entryColumns.add(tokens[entry]);
            }
        }
        float[] ones = new float[entryRows.size()];
        Arrays.fill(ones, 1);
        return sparse(arena, entryRows, entryColumns, ones, rows, vocabulary);
    }

    /** Returns input times the transposed weight, plus the bias. The result belongs to the input's arena. */
    public static NDArray linear(NDArray input, NDArray weight, NDArray bias) {
        return JniUtils.linear((PtNDArray) input, (PtNDArray) weight, (PtNDArray) bias);
    }

    static NDArray normalise(NDArray input, int width, NDArray gain, NDArray shift) {
        return JniUtils.layerNorm((PtNDArray) input, new Shape(width), (PtNDArray) gain, (PtNDArray) shift, 1e-5);
    }

    public static NDArray gelu(NDArray input) {
        return JniUtils.gelu((PtNDArray) input);
    }

    /** Back-propagates from a scalar. DJL's GradientCollector would do the same, but only for one thread at a time. */
    public static void backward(NDArray scalar) {
        JniUtils.backward((PtNDArray) scalar, (PtNDArray) scalar.onesLike(), false, false);
    }

    /** Says whether this thread records operations for back-propagation. */
    public static void recordGradients(boolean record) {
        JniUtils.setGradMode(record);
    }
}
