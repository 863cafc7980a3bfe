package io.reldiff.internal.sandbox.host;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.model.source.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One long-lived connection to a server, used by one thread at a time, and opened again if it was lost. */
final class Line implements AutoCloseable {
    private static final int SECONDS_TO_ANSWER = 30;

    private final JdbcLogin login;
    private final Work greeting;
    private @Nullable Connection connection;
    private boolean closed;

    /** Some statements. */
    interface Work {
        void run(Queries session) throws SQLException;
    }

    /** Takes what each new session runs first. */
    Line(JdbcLogin login, Work greeting) {
        this.login = login;
        this.greeting = greeting;
    }

    synchronized void run(Work work) throws SQLException {
        if (closed) {
            throw Exit.tooLate();
        }
        if (connection == null || !connection.isValid(SECONDS_TO_ANSWER)) {
            hangUp();
            connection = login.connect(Map.of());
            try {
                connection.setAutoCommit(true);
                greeting.run(new Queries(connection));
            } catch (SQLException e) {
                hangUp();
                throw e;
            }
        }
        work.run(new Queries(requireNonNull(connection)));
    }

    private void hangUp() throws SQLException {
        Connection last = connection;
        connection = null;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        closed = true;
        hangUp();
    }
}
