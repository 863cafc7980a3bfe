package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.ValueVector;
import java.sql.SQLException;
import java.util.List;

/** Takes the rows of one table by an engine's bulk path. Closing it before {@link #finish} abandons them. */
interface RowSink extends AutoCloseable {
    void write(List<ValueVector> columns, int rows) throws SQLException;

    default void finish() throws SQLException {}

    @Override
    void close() throws SQLException;
}
