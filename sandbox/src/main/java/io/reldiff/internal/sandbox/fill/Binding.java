package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Table;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A table of the model, joined to the table in the target that takes its rows.
 *
 * @param source its position in the model's schema
 * @param position its position in the target's schema
 * @param table as the target declares it
 * @param columns the columns to write, which leaves out those that the target generates
 */
record Binding(int source, int position, Table table, String sqlName, List<Pair> columns) {
    /** A column's position and type in the model, and its declaration in the target. */
    record Pair(int source, ColumnType type, Column target) {}

    String columnList(Engine engine) {
        return columns.stream()
                .map(pair -> engine.quote(pair.target().name()))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
