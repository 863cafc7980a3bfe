package io.reldiff.internal.model.diffusion.paper;

/** The paper's noise schedules. Time runs from 0, clean, to 1, pure noise. */
final class Schedules {
    private static final double LEAST_SIGMA = 0.002;
    private static final double MOST_SIGMA = 80;
    private static final double RHO = 7;
    private static final double DELTA = 1e-3;

    private Schedules() {}

    /** Returns the deviation of the noise on a number, by the power mean of Karras and others. */
    static double sigma(double time) {
        double least = Math.pow(LEAST_SIGMA, 1 / RHO);
        return Math.pow(least + time * (Math.pow(MOST_SIGMA, 1 / RHO) - least), RHO);
    }

    /** Returns the chance that a label is not masked, by the log-linear schedule. */
    static double alpha(double time) {
        return 1 - (1 - DELTA) * time;
    }

    /** Returns the weight of a masked label's cross-entropy: {@code -alpha' / (1 - alpha)}. */
    static double labelWeight(double time) {
        return (1 - DELTA) / (1 - alpha(time));
    }

    /** Returns what a noisy number is multiplied by to have unit variance. */
    static double inputScale(double sigma) {
        return 1 / Math.sqrt(1 + sigma * sigma);
    }

    /** Returns the noise that an output of the network stands for. An output of 0 is the best guess for Gaussian data. */
    static double noise(double output, double noisy, double sigma) {
        return inputScale(sigma) * (sigma * inputScale(sigma) * noisy - output);
    }
}
