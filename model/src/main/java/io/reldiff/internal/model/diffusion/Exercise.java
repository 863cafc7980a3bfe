package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.Latent;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Real rows of one table with noise added, and the answers that the network should give: the forward process and the loss
 * of the paper's Method section. The loss is squared error on each number's velocity, plus cross-entropy on each masked label.
 * Unlike the paper's, it weights all times alike, which has far less variance.
 */
final class Exercise {
    final NoisyRows noisy;
    private final StageShape.Member member;
    private final Latent clean;
    private final float[] velocities;

    Exercise(StageShape.Member member, Latent clean, float[] times, SplittableRandom random) {
        this.member = member;
        this.clean = clean;
        Latent state = member.encoding().blank(clean.rows());
        velocities = new float[clean.numbers().length];
        for (int row = 0; row < clean.rows(); row++) {
            double cosine = Math.cos(NoisyRows.angle(times[row]));
            double sine = Math.sin(NoisyRows.angle(times[row]));
            for (int channel = 0; channel < member.numbers(); channel++) {
                float number = clean.number(row, channel);
                double noise = random.nextGaussian();
                // A number that does not apply is taken as Gaussian: it stays so at every time, and its best velocity
                // is 0.
                state.setNumber(row, channel, (float) (Float.isNaN(number) ? noise : cosine * number + sine * noise));
                velocities[row * member.numbers() + channel] =
                        Float.isNaN(number) ? 0 : (float) (cosine * noise - sine * number);
            }
            for (int channel = 0; channel < member.labels(); channel++) {
                state.setLabel(
                        row, channel, random.nextFloat() < times[row] ? NoisyRows.MASKED : clean.label(row, channel));
            }
        }
        noisy = new NoisyRows(state, times);
    }

    /** Returns the loss, summed over rows and averaged over channels, and replaces the outputs by its gradient times a weight. */
    double mark(float[] outputs, double weight) {
        float scale = (float) (weight / member.encoding().channels());
        double loss = 0;
        for (int row = 0; row < clean.rows(); row++) {
            int first = row * member.outputs();
            for (int channel = 0; channel < member.numbers(); channel++) {
                float error = outputs[first + channel] - velocities[row * member.numbers() + channel];
                loss += error * error;
                outputs[first + channel] = 2 * scale * error;
            }
            for (int channel = 0; channel < member.labels(); channel++) {
                int from = first + member.labelStarts()[channel];
                int to = first + member.labelStarts()[channel + 1];
                if (noisy.state().label(row, channel) == NoisyRows.MASKED) {
                    float total = Logits.exponentiate(outputs, from, to);
                    int right = from + clean.label(row, channel);
                    loss -= Math.log(outputs[right] / total);
                    for (int label = from; label < to; label++) {
                        outputs[label] *= scale / total;
                    }
                    outputs[right] -= scale;
                } else {
                    Arrays.fill(outputs, from, to, 0);
                }
            }
        }
        return loss / member.encoding().channels();
    }
}
