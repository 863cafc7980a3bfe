package io.reldiff.internal.model.diffusion.fast;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The labels that have been revealed in each family of a batch, after Pólya's urn. The network weighs, for each row and channel,
 * whether a sibling has a label and how many have, and that is added to the label's logit. So it learns at once that siblings
 * repeat a label, or avoid it, and siblings that are revealed in the same step still heed each other.
 */
final class Urns {
    static final int WEIGHTS = 2;

    private final TableShape shape;
    private final int[] families;
    /** By family and channel: each label that has been seen, followed by its count. */
    private final @Nullable IntArrayList[] seen;

    Urns(TableShape shape, Batch batch) {
        this.shape = shape;
        families = batch.families();
        seen = new IntArrayList[(Arrays.stream(families).max().orElse(-1) + 1) * shape.labels];
    }

    void add(int row, int channel, int label) {
        if (families[row] < 0 || channel == shape.encoding.ranking()) {
            return;
        }
        IntArrayList urn = seen[families[row] * shape.labels + channel];
        if (urn == null) {
            urn = new IntArrayList();
            seen[families[row] * shape.labels + channel] = urn;
        }
        int at = 0;
        while (at < urn.size() && urn.getInt(at) != label) {
            at += 2;
        }
        if (at == urn.size()) {
            urn.add(label);
            urn.add(0);
        }
        urn.set(at + 1, urn.getInt(at + 1) + 1);
    }

    /** Adds to the logits of a row's channel what its family has revealed. */
    void sway(int row, int channel, float[] outputs) {
        IntArrayList urn = urn(row, channel);
        int logits = row * shape.outputs + shape.labelStarts[channel];
        int weights = weightsAt(row, channel);
        for (int at = 0; urn != null && at < urn.size(); at += 2) {
            outputs[logits + urn.getInt(at)] +=
                    outputs[weights] + outputs[weights + 1] * Logarithms.of(urn.getInt(at + 1));
        }
    }

    /** Given the gradient at the swayed logits, writes that at the weights. */
    void backPropagate(int row, int channel, float[] gradients) {
        if (shape.family < 0) {
            return;
        }
        IntArrayList urn = urn(row, channel);
        int logits = row * shape.outputs + shape.labelStarts[channel];
        float present = 0;
        float counted = 0;
        for (int at = 0; urn != null && at < urn.size(); at += 2) {
            present += gradients[logits + urn.getInt(at)];
            counted += gradients[logits + urn.getInt(at)] * Logarithms.of(urn.getInt(at + 1));
        }
        gradients[weightsAt(row, channel)] = present;
        gradients[weightsAt(row, channel) + 1] = counted;
    }

    private @Nullable IntArrayList urn(int row, int channel) {
        return families[row] < 0 ? null : seen[families[row] * shape.labels + channel];
    }

    private int weightsAt(int row, int channel) {
        return row * shape.outputs + shape.labelStarts[shape.labels] + WEIGHTS * channel;
    }
}
