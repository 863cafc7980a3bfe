package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.plan.Flow;
import io.reldiff.internal.model.plan.Staging;
import io.reldiff.internal.model.structure.StructureModel;
import java.util.List;

/** All that the shape of the networks follows from. */
public record Blueprint(
        Relations relations, Staging staging, StructureModel structure, Atlas atlas, List<TableEncoding> encodings) {
    public int rows(int table) {
        return structure.tables().get(table).nodes();
    }

    public boolean isLookup(int table) {
        return staging.extents().get(table) == Extent.LOOKUP;
    }

    public Flow flow(Relation relation) {
        return staging.flows().get(relation.index());
    }

    /** Returns whether a table has anything for a network to draw. */
    public boolean isDrawn(int table) {
        return encodings.get(table).channels() > 0 && rows(table) > 0;
    }
}
