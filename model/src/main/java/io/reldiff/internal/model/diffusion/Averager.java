package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Gathers the entries of a sparse matrix that gives each of its targets the mean of some sources. */
public final class Averager {
    private final LongArrayList targets = new LongArrayList();
    private final LongArrayList sources = new LongArrayList();

    public void add(int target, int source) {
        targets.add(target);
        sources.add(source);
    }

    public boolean isEmpty() {
        return targets.isEmpty();
    }

    public NDArray upload(NDManager arena, int targetCount, int sourceCount) {
        int[] counts = new int[targetCount];
        targets.forEach(target -> counts[(int) target]++);
        float[] shares = new float[targets.size()];
        for (int entry = 0; entry < shares.length; entry++) {
            shares[entry] = 1f / counts[(int) targets.getLong(entry)];
        }
        return Tensors.sparse(arena, targets, sources, shares, targetCount, sourceCount);
    }

    /** Multiplies by an uploaded matrix. The result belongs to the arena of the rows. */
    public static NDArray apply(NDArray matrix, NDArray rows) {
        NDArray product = matrix.matMul(rows);
        product.attach(rows.getManager());
        return product;
    }
}
