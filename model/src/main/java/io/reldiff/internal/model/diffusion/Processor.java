package io.reldiff.internal.model.diffusion;

/** Where the network runs. */
public enum Processor {
    /** A CUDA GPU if DJL finds one, and else the CPU. */
    AUTO,
    CPU,
    GPU
}
