package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.Bytes;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.ValueText;
import io.reldiff.internal.model.schema.ValueVector;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** Writes each slice as one batch of a prepared INSERT. */
final class BatchSink implements RowSink {
    private final List<Binding.Pair> pairs;
    private final PreparedStatement insert;
    private final BiFunction<Binding.Pair, Object, Object> parameter;

    /** Takes what follows the list of columns in the statement, and the way from a value to what the driver is given. */
    BatchSink(Engine engine, Binding binding, String values, BiFunction<Binding.Pair, Object, Object> parameter)
            throws SQLException {
        this.pairs = binding.columns();
        this.parameter = parameter;
        this.insert = engine.queries()
                .connection()
                .prepareStatement("INSERT INTO " + binding.sqlName() + " " + binding.columnList(engine) + " " + values);
    }

    static String placeholders(Binding binding) {
        return "VALUES ("
                + String.join(", ", Collections.nCopies(binding.columns().size(), "?")) + ")";
    }

    /** Returns a value for an engine that takes everything but numbers and bytes as text. */
    static Object plain(Binding.Pair pair, Object value) {
        if (value instanceof Bytes bytes) {
            return bytes.toArray();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1L : 0L;
        }
        return value instanceof Long || pair.type().kind() == Kind.DOUBLE
                ? value
                : ValueText.format(pair.type(), value);
    }

    @Override
    public void write(List<ValueVector> columns, int rows) throws SQLException {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns.size(); column++) {
                Object value = columns.get(column).get(row);
                insert.setObject(column + 1, value == null ? null : parameter.apply(pairs.get(column), value));
            }
            insert.addBatch();
        }
        insert.executeBatch();
    }

    @Override
    public void close() throws SQLException {
        insert.close();
    }
}
