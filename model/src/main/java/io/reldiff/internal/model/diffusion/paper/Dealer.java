package io.reldiff.internal.model.diffusion.paper;

import io.reldiff.internal.model.diffusion.Deck;
import io.reldiff.internal.model.keys.Components;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.List;
import java.util.SplittableRandom;

/** Deals the training batches of the paper's "Subgraph Sampling for Efficient Training". It is not safe for two threads. */
sealed interface Dealer permits DisjointDealer, NeighbourDealer {
    /** Whole components are dealt if none is larger than this. */
    int LARGEST_COMPONENT = 2000;

    static Dealer of(PaperShape shape, KeyGraph graph, long address) {
        Components components = Components.of(graph, shape.tables(), shape.joints());
        return components.largest() <= LARGEST_COMPONENT
                ? new DisjointDealer(shape, components, address)
                : new NeighbourDealer(shape, graph, address);
    }

    Subgraph next(SplittableRandom random);

    /** Returns the decks that it deals from, first the one that counts the epochs. */
    List<Deck> decks();
}
