package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.schema.Noise;

/** Deals the numbers below a size for ever, in a new order for each epoch. What it deals depends only on how many it has dealt. */
public final class Deck {
    private final long address;
    private final int size;
    private long dealt;
    private long shuffledEpoch = -1;
    private int[] order = new int[0];

    public Deck(long address, int size) {
        this.address = address;
        this.size = size;
    }

    public int next() {
        if (dealt / size != shuffledEpoch) {
            shuffledEpoch = dealt / size;
            order = Noise.permutation(Noise.at(address, shuffledEpoch), size);
        }
        return order[(int) (dealt++ % size)];
    }

    public double epochs() {
        return dealt / (double) size;
    }

    public long dealt() {
        return dealt;
    }

    public void skipTo(long count) {
        dealt = count;
    }
}
