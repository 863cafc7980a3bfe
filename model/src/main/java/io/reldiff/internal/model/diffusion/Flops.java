package io.reldiff.internal.model.diffusion;

import java.util.concurrent.atomic.LongAdder;

/** Tallies the floating-point operations of the networks' matrix products in this process, so that their rate can be measured. */
public final class Flops {
    private static final LongAdder OPERATIONS = new LongAdder();

    private Flops() {}

    public static void add(long operations) {
        OPERATIONS.add(operations);
    }

    public static long total() {
        return OPERATIONS.sum();
    }
}
