package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.LinkedSource;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the source. */
record SourceRow(LinkedSource source, int table, int row) implements Row {
    @Override
    public @Nullable Object value(int column) {
        return source.data().column(table, column).get(row);
    }

    @Override
    public @Nullable Row parent(int relation) {
        int parent = source.graph().parents(relation)[row];
        return parent == KeyGraph.NONE
                ? null
                : new SourceRow(source, source.relations().get(relation).parent(), parent);
    }

    @Override
    public List<Row> children(int relation) {
        int child = source.relations().get(relation).child();
        return Arrays.stream(source.graph().children(relation).members(row))
                .<Row>mapToObj(member -> new SourceRow(source, child, member))
                .toList();
    }
}
