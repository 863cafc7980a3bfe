package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.keys.KeyGraph;

/** The rows that a batch is drawn from: the real ones in training, and one shard's in sampling. */
public interface Population {
    KeyGraph graph();

    /** Returns the union of blocks that a row belongs to. */
    int community(int table, int row);

    /** Returns the population that holds a table's rows, which for a table that shards share is not always this one. */
    Population home(int table);

    /** Returns the channels of a row of a table that is drawn earlier. */
    Finished finished(int table, int row);

    /** A row of a latent. */
    record Finished(Latent latent, int row) {}
}
