package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.source.Queries;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Takes back an export that did not finish: its transaction, and then what the engine's transactions do not cover. */
final class Undo implements AutoCloseable {
    private final Queries queries;
    private final Deque<String> statements = new ArrayDeque<>();
    private boolean kept;

    Undo(Queries queries) {
        this.queries = queries;
    }

    /** Adds a statement to run on failure. The latest runs first. */
    void add(String sql) {
        statements.push(sql);
    }

    void keep() {
        kept = true;
    }

    @Override
    public void close() throws SQLException {
        if (kept || queries.connection().getAutoCommit()) {
            return;
        }
        queries.connection().rollback();
        for (String sql : statements) {
            queries.execute(sql);
        }
        queries.connection().commit();
    }
}
