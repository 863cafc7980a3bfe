package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.madeup.KeyFormat;
import io.reldiff.internal.model.schema.ColumnType;

/** A key in the source's format, computed from the row's number. */
public record NewKey(KeyFormat format) implements Codec {
    @Override
    public Decoder bind(Site site) {
        ColumnType type = site.type();
        long address = site.tableAddress();
        return row -> format.key(type, address, row.ordinal());
    }

    @Override
    public long capacity() {
        return format.capacity();
    }

    @Override
    public boolean structural() {
        return true;
    }
}
