package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.ForeignKey;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Schema;
import io.reldiff.internal.model.source.Queries;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** SQLite. Foreign keys are checked all at once before the commit, and row ids follow the largest key by themselves. */
record SqliteEngine(Queries queries) implements Engine {
    private static final int WIDEST_NUMBER = 19;

    /** Returns whether a decimal is stored as text, because SQLite's numbers would lose much of it. */
    static boolean isTooWide(ColumnType type) {
        return type.kind() == Kind.DECIMAL && type.precision() > WIDEST_NUMBER;
    }

    @Override
    public Dialect dialect() {
        return Dialect.SQLITE;
    }

    @Override
    public void begin() throws SQLException {
        queries.execute("PRAGMA foreign_keys = OFF");
        queries.connection().setAutoCommit(false);
    }

    @Override
    public boolean hasSchemas() {
        return false;
    }

    @Override
    public boolean rollsBackDefinitions() {
        return true;
    }

    @Override
    public String typeName(ColumnType type, boolean inKey) {
        return switch (type.kind()) {
            case DECIMAL -> isTooWide(type) ? "TEXT" : TypeNames.standard(type);
            case VARCHAR -> type.precision() > 0 ? TypeNames.standard(type) : "TEXT";
            case TIME, TIMESTAMP -> type.kind().name();
            case TIMESTAMP_TZ -> "TIMESTAMPTZ";
            case BINARY -> "BLOB";
            case ARRAY -> "JSON";
            case INTERVAL, OTHER -> "TEXT";
            default -> TypeNames.standard(type);
        };
    }

    @Override
    public RowSink open(Binding binding, boolean deferred, Undo undo) throws SQLException {
        return new BatchSink(this, binding, BatchSink.placeholders(binding), BatchSink::plain);
    }

    @Override
    public void validate(Schema target, List<Binding> bindings, Map<Binding, List<ForeignKey>> deferred)
            throws SQLException {
        for (Binding binding : bindings) {
            List<String> faults = queries.texts(
                    "SELECT count(*) || ' rows of ' || \"table\" || ' have no parent in ' || parent"
                            + " FROM pragma_foreign_key_check(?) GROUP BY parent",
                    binding.table().name());
            if (!faults.isEmpty()) {
                throw new SQLException(faults.get(0), "23503");
            }
        }
    }
}
