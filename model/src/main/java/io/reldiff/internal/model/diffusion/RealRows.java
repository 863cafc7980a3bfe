package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.List;

/** The source, encoded: what the networks learn from. */
public record RealRows(KeyGraph graph, List<int[]> communities, List<Latent> latents) implements Population {
    @Override
    public int community(int table, int row) {
        return communities.get(table)[row];
    }

    @Override
    public Population home(int table) {
        return this;
    }

    @Override
    public Finished finished(int table, int row) {
        return new Finished(latents.get(table), row);
    }
}
