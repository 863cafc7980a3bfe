package io.reldiff.internal.driver.jdbc;

import io.reldiff.internal.driver.sql.PreparedQuery;
import io.reldiff.internal.model.schema.Schema;
import io.reldiff.internal.model.schema.Table;
import java.sql.SQLException;
import java.util.List;

/** What a connection talks to. Nothing else in this package knows where rows come from. It is safe for many threads. */
public interface Database {
    /** Returns the URL that opened it, without any credentials. */
    String url();

    Schema schema();

    List<Table> systemTables();

    /** Plans a query. A statement that would write fails with SQLState 25006. */
    PreparedQuery prepare(String sql, String currentSchema) throws SQLException;

    Vocabulary vocabulary();

    /** Returns everything that has gone wrong so far without stopping anything. */
    List<String> warnings();

    /** The words and the limit of the database's SQL, as {@link java.sql.DatabaseMetaData} reports them. */
    record Vocabulary(
            List<String> keywords,
            List<String> numericFunctions,
            List<String> stringFunctions,
            List<String> timeDateFunctions,
            List<String> systemFunctions,
            int maxStatementLength) {}
}
