package io.reldiff.internal.model.source;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Map;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Lets a pool open connections through a {@link JdbcLogin}, whose driver DriverManager may not be able to see. */
record LoginDataSource(JdbcLogin login, Map<String, String> properties) implements DataSource {
    @Override
    public Connection getConnection() throws SQLException {
        return login.connect(properties);
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        return new JdbcLogin(login.url(), user, password, login.driverJars()).connect(properties);
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public void setLoginTimeout(int seconds) {
        // The URL's own timeout applies.
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLException("Not a wrapper");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }
}
