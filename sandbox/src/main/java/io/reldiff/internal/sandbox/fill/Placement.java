package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Schema;
import io.reldiff.internal.model.schema.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where each table of the model goes in the target, and what is there now. */
final class Placement {
    private final Schema model;
    private final Engine engine;
    private final String home;
    private Schema target;

    Placement(Schema model, Engine engine) throws SQLException {
        this.model = model;
        this.engine = engine;
        this.target = engine.describe();
        boolean keepsOwnSchema = engine.hasSchemas()
                && model.dialect() == engine.dialect()
                && target.defaultSchema().equalsIgnoreCase("public")
                && !model.defaultSchema().equalsIgnoreCase("public");
        this.home = keepsOwnSchema ? model.defaultSchema() : target.defaultSchema();
    }

    void refresh() throws SQLException {
        target = engine.describe();
    }

    Schema target() {
        return target;
    }

    /** Returns the target's schema for one of the model's. */
    String schemaFor(String schema) {
        return !engine.hasSchemas() || schema.equals(model.defaultSchema()) ? home : spell(schema);
    }

    /** Returns the name under which a table or column is created. One that H2 folded to upper case is folded back. */
    String spell(String name) {
        boolean folded = (model.dialect() == Dialect.H2 || model.dialect() == Dialect.HSQLDB)
                && engine.dialect() != Dialect.H2
                && name.matches("[A-Z0-9_]+");
        return engine.spell(folded ? name.toLowerCase(Locale.ROOT) : name, model.dialect());
    }

    String sqlName(int table) {
        int found = find(table);
        return found < 0
                ? engine.quote(schemaFor(model.table(table).schema()), tableName(table))
                : engine.quote(target.table(found));
    }

    /** Returns a column's quoted name, as the target has it or will have it. */
    String sqlName(int table, int column) {
        int found = find(table);
        String name = spell(model.table(table).column(column).name());
        return engine.quote(
                found < 0
                        ? name
                        : column(target.table(found), name).map(Column::name).orElse(name));
    }

    List<Integer> missing() {
        return IntStream.range(0, model.tables().size())
                .filter(table -> find(table) < 0)
                .boxed()
                .toList();
    }

    /** Joins each table that exists to the model's, or names the difference between them. */
    List<Binding> bindings() {
        return IntStream.range(0, model.tables().size())
                .filter(table -> find(table) >= 0)
                .mapToObj(this::bind)
                .toList();
    }

    private Binding bind(int source) {
        int position = find(source);
        Table table = target.table(position);
        List<Column> unmatched = new ArrayList<>(table.columns());
        List<Binding.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < model.table(source).columns().size(); i++) {
            Column column = model.table(source).column(i);
            Column found = column(table, column.name())
                    .orElseThrow(
                            () -> new RelDiffException("The table " + table.name() + " in the target has no column "
                                    + column.name() + ". Add the column, or drop the table to have it created."));
            unmatched.remove(found);
            if (found.generatedSql() == null) {
                pairs.add(new Binding.Pair(i, column.type(), found));
            }
        }
        for (Column column : unmatched) {
            if (!column.nullable()
                    && !column.identity()
                    && column.defaultSql() == null
                    && column.generatedSql() == null) {
                throw new RelDiffException(table.name() + "." + column.name()
                        + " in the target is NOT NULL without a default, and the model has no values for it."
                        + " Give it a default, or fit the model again.");
            }
        }
        return new Binding(source, position, table, engine.quote(table), pairs);
    }

    private String tableName(int position) {
        Table table = model.table(position);
        return spell(
                engine.hasSchemas() || table.schema().equals(model.defaultSchema())
                        ? table.name()
                        : table.schema() + "_" + table.name());
    }

    /** A name in another case matches too, unless the model has tables that differ only in case. */
    private int find(int table) {
        String schema = schemaFor(model.table(table).schema());
        String name = tableName(table);
        int similar = -1;
        for (int i = 0; i < target.tables().size(); i++) {
            Table candidate = target.table(i);
            if (candidate.schema().equals(schema) && candidate.name().equals(name)) {
                return i;
            }
            if (candidate.schema().equals(schema)
                    && candidate.name().equalsIgnoreCase(name)
                    && model.tables().stream()
                                    .filter(other -> other.schema()
                                                    .equals(model.table(table).schema())
                                            && other.name().equalsIgnoreCase(name))
                                    .count()
                            <= 1) {
                similar = i;
            }
        }
        return similar;
    }

    private static Optional<Column> column(Table table, String name) {
        return table.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> table.columns().stream()
                        .filter(column -> column.name().equalsIgnoreCase(name))
                        .findFirst());
    }
}
