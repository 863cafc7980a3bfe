package io.reldiff.internal.model.diffusion.paper;

import io.reldiff.internal.model.diffusion.Logits;
import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.schema.Noise;
import java.util.Arrays;

/**
 * Rows of one table in the stochastic sampler. Each step first runs the forward process a little way, which undoes some earlier
 * errors, and then takes an Euler step of the reverse process. All noise is addressed by row, channel and step.
 */
final class Walker {
    private static final int START = 0;
    private static final int CHURN = 1;
    private static final int REMASK = 2;
    private static final int REVEAL = 3;
    private static final int LABEL = 4;

    final Latent state;
    private final Member member;
    private final int[] rows;
    private final long address;

    Walker(Member member, int[] rows, long address) {
        this.member = member;
        this.rows = rows;
        this.address = address;
        state = member.encoding.blank(rows.length);
        Arrays.fill(state.labels(), Latent.MASKED);
        double sigma = Schedules.sigma(1);
        for (int at = 0; at < state.numbers().length; at++) {
            state.numbers()[at] = (float) (sigma * Noise.gaussian(cell(START, 0, at, member.numbers)));
        }
    }

    private long cell(int purpose, int step, int at, int channels) {
        return Noise.at(Noise.at(address, purpose, step), rows[at / channels], at % channels);
    }

    TableLayers.Rows at(double time) {
        return new TableLayers.Rows(rows, state, new int[rows.length], new double[] {time});
    }

    /** Runs the forward process from one time to a later one. */
    void perturb(int step, double from, double to) {
        double added = Math.sqrt(Math.pow(Schedules.sigma(to), 2) - Math.pow(Schedules.sigma(from), 2));
        for (int at = 0; at < state.numbers().length; at++) {
            state.numbers()[at] += (float) (added * Noise.gaussian(cell(CHURN, step, at, member.numbers)));
        }
        double kept = Schedules.alpha(to) / Schedules.alpha(from);
        for (int at = 0; at < state.labels().length; at++) {
            if (Noise.uniform(cell(REMASK, step, at, member.labels)) > kept) {
                state.labels()[at] = Latent.MASKED;
            }
        }
    }

    /** Runs the reverse process from the time of the outputs to an earlier one. */
    void denoise(int step, double from, double to, float[] outputs) {
        double sigma = Schedules.sigma(from);
        double stride = (to == 0 ? 0 : Schedules.sigma(to)) - sigma;
        for (int at = 0; at < state.numbers().length; at++) {
            float output = outputs[at / member.numbers * member.outputs + at % member.numbers];
            state.numbers()[at] += (float) (stride * Schedules.noise(output, state.numbers()[at], sigma));
        }
        double revealed = (Schedules.alpha(to) - Schedules.alpha(from)) / (1 - Schedules.alpha(from));
        for (int at = 0; at < state.labels().length; at++) {
            if (state.labels()[at] == Latent.MASKED
                    && Noise.uniform(cell(REVEAL, step, at, member.labels)) < revealed) {
                int first = at / member.labels * member.outputs;
                int start = first + member.labelStarts[at % member.labels];
                int end = first + member.labelStarts[at % member.labels + 1];
                Logits.exponentiate(outputs, start, end);
                state.labels()[at] =
                        (short) Logits.draw(outputs, start, end, Noise.uniform(cell(LABEL, step, at, member.labels)));
            }
        }
    }
}
