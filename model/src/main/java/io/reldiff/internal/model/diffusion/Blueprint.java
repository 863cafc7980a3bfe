package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.plan.Staging;
import io.reldiff.internal.model.structure.StructureModel;
import java.util.List;

/** All that the shape of the networks follows from. */
public record Blueprint(Relations relations, Staging staging, StructureModel structure, List<TableEncoding> encodings) {
    /** Returns whether a stage has anything for a network to draw. */
    public boolean needsNetwork(int stage) {
        return staging.stages().get(stage).stream()
                .anyMatch(table -> encodings.get(table).channels() > 0
                        && structure.tables().get(table).nodes() > 0);
    }
}
