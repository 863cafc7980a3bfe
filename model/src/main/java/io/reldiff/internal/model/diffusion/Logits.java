package io.reldiff.internal.model.diffusion;

/** Softmax on a stretch of an array. */
final class Logits {
    /** Smaller odds would turn into subnormal gradients, which a CPU multiplies a hundred times more slowly. */
    private static final float LEAST = -25;

    private Logits() {}

    /** Replaces logits by their odds against the likeliest, and returns the sum of those. */
    static float exponentiate(float[] logits, int from, int to) {
        float greatest = Float.NEGATIVE_INFINITY;
        for (int at = from; at < to; at++) {
            greatest = Math.max(greatest, logits[at]);
        }
        float total = 0;
        for (int at = from; at < to; at++) {
            logits[at] = (float) Math.exp(Math.max(LEAST, logits[at] - greatest));
            total += logits[at];
        }
        return total;
    }

    /** Returns the label, counted from the start of the stretch, on which a uniform number falls. */
    static int draw(float[] odds, int from, int to, double uniform) {
        double total = 0;
        for (int at = from; at < to; at++) {
            total += odds[at];
        }
        double left = uniform * total;
        for (int at = from; at < to - 1; at++) {
            left -= odds[at];
            if (left < 0) {
                return at - from;
            }
        }
        return to - 1 - from;
    }
}
