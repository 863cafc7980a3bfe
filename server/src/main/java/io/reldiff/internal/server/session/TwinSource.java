package io.reldiff.internal.server.session;

import io.reldiff.internal.driver.jdbc.Database;
import io.reldiff.internal.driver.jdbc.JdbcConnection;
import io.reldiff.internal.driver.jdbc.JdbcError;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Makes a pool's connections to one twin. */
record TwinSource(Database database) implements DataSource {
    @Override
    public Connection getConnection() {
        return new JdbcConnection(database, List.of());
    }

    @Override
    public Connection getConnection(String user, String password) {
        return getConnection();
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {
        // Connecting has nothing to log.
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) {
        // Connecting never waits.
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw JdbcError.INVALID_ARGUMENT.exception("This data source wraps nothing.");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }
}
