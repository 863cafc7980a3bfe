package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Noise;
import io.reldiff.internal.model.schema.Schema;

/** The column that a codec serves, in the twin of one seed. */
public record Site(Relations relations, int table, int column, long seed) {
    Schema schema() {
        return relations.schema();
    }

    public ColumnType type() {
        return schema().table(table).column(column).type();
    }

    /** Returns the address that all made-up values and keys of the table hang from. */
    public long tableAddress() {
        return Noise.at(seed, -1, table);
    }
}
