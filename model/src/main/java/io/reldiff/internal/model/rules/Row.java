package io.reldiff.internal.model.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row with its neighbours, real or synthetic. A rule that is checked on real rows runs unchanged on synthetic ones. */
public interface Row {
    @Nullable
    Object value(int column);

    /** Returns the row that a relation leads to, or null where the foreign key is NULL. */
    @Nullable
    Row parent(int relation);

    List<Row> children(int relation);
}
