package io.reldiff.clients;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A program that reads one row of a large result, prints it, and then runs a query that never ends. It uses only the JDK. */
final class StuckClient {
    private StuckClient() {}

    /** Takes a URL. */
    public static void main(String[] arguments) throws SQLException {
        Connection connection = DriverManager.getConnection(arguments[0]);
        ResultSet rows = connection.createStatement().executeQuery("SELECT id FROM orders");
        rows.next();
        System.out.println(rows.getString(1));
        connection
                .createStatement()
                .executeQuery("SELECT n FROM generate_series(1, 1000000000000) s(n) WHERE n % 2 = 2");
    }
}
