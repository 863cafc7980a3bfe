package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Affinity;
import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Relation;
import java.util.Arrays;

/**
 * An {@link Affinity} applied to some rows.
 *
 * @param ownerLabels for each row, or -1 if it has no owner
 */
record Leaning(Affinity affinity, int[] ownerLabels) {
    static Leaning of(Affinity affinity, Relation owner, Population population, int[] rows) {
        int[] parents = population.graph().parents(owner.index());
        return new Leaning(
                affinity,
                Arrays.stream(rows)
                        .map(row -> {
                            if (parents[row] == KeyGraph.NONE) {
                                return -1;
                            }
                            Population.Finished finished = population.finished(owner.parent(), parents[row]);
                            return finished.latent().label(finished.row(), affinity.ownerChannel());
                        })
                        .toArray());
    }

    /** Adds to the logits of a row's channel, which start at the given place. */
    void sway(int row, int channel, float[] logits, int from) {
        if (channel == affinity.channel() && ownerLabels[row] >= 0) {
            float[] biases = affinity.biases().get(ownerLabels[row]);
            for (int label = 0; label < biases.length; label++) {
                logits[from + label] += biases[label];
            }
        }
    }
}
