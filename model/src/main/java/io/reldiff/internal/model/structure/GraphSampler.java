package io.reldiff.internal.model.structure;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.Noise;
import io.reldiff.internal.model.schema.RelDiffException;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws a new key graph from a structure model. Row counts and degrees are exact, simple graphs stay simple, and others
 * repeat their edges about as often as the real one.
 */
public final class GraphSampler {
    private static final int ATTEMPTS = 4;

    private GraphSampler() {}

    /** Returns a graph over the model's nodes. It depends on the address alone, and uses no floating point. */
    public static KeyGraph sample(Relations relations, StructureModel model, long address) {
        List<Wiring> wirings = new ArrayList<>();
        for (int table = 0; table < relations.tables(); table++) {
            wire(relations, model, table, Noise.at(address, table), wirings);
        }
        return new KeyGraph(
                relations,
                model.tables().stream().mapToInt(StructureModel.Blocks::nodes).toArray(),
                wirings.stream().map(wiring -> wiring.parents).toArray(int[][]::new));
    }

    private static void wire(Relations relations, StructureModel model, int table, long address, List<Wiring> wirings) {
        StructureModel.Blocks blocks = model.tables().get(table);
        int wired = wirings.size();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            wirings.subList(wired, wirings.size()).clear();
            for (Relation relation : relations.from(table)) {
                wirings.add(new Wiring(
                        blocks,
                        model.tables().get(relation.parent()),
                        model.relations().get(relation.index()),
                        Noise.at(address, attempt, relation.index())));
            }
            if (blocks.rules().isEmpty()) {
                return;
            }
            Untangler untangler = new Untangler(blocks, wirings);
            if (untangler.untangle(Noise.at(address, attempt, -1))) {
                new Repeater(blocks, wirings, untangler).repeat(Noise.at(address, attempt, -2));
                return;
            }
        }
        throw new RelDiffException(relations.schema().nameOf(table)
                + ": no way was found to draw its foreign keys without repeating a combination. Try another seed.");
    }
}
