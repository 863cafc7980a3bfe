package io.reldiff.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Locale;

/**
 * Shows that laziness holds at any scale. Run it with a small heap and the arguments MODEL TABLE.
 *
 * <p>It times the first 200 rows of a table, from connecting, at scale 1 and at scale 20,000, and then scans five million
 * rows. Every trial has a seed of its own and no disk cache, so nothing that it reads was sampled before.
 */
public final class ScaleBenchmark {
    private static final int TRIALS = 15;
    private static final int WARM_UPS = 5;
    private static final int PAGE = 200;
    private static final int SCANNED = 5_000_000;

    private ScaleBenchmark() {}

    public static void main(String[] arguments) throws SQLException {
        String url = "jdbc:reldiff:" + arguments[0] + "?cacheDisk=0";
        String table = '"' + arguments[1].replace("\"", "\"\"") + '"';
        double[] small = new double[TRIALS];
        double[] large = new double[TRIALS];
        for (int trial = -WARM_UPS; trial < TRIALS; trial++) {
            small[Math.max(trial, 0)] = seconds(url + "&scale=1&seed=" + (100 + 2 * trial), table, PAGE);
            large[Math.max(trial, 0)] = seconds(url + "&scale=20000&seed=" + (101 + 2 * trial), table, PAGE);
        }
        Arrays.sort(small);
        Arrays.sort(large);
        System.out.printf(
                Locale.ROOT, "heap limit: %d MiB%n", Runtime.getRuntime().maxMemory() >> 20);
        System.out.printf(
                Locale.ROOT,
                "first %d rows, median of %d: %.0f ms at scale 1, %.0f ms at scale 20000, ratio %.2f%n",
                PAGE,
                TRIALS,
                1000 * small[TRIALS / 2],
                1000 * large[TRIALS / 2],
                large[TRIALS / 2] / small[TRIALS / 2]);
        double scan = seconds(url + "&scale=20000", table, SCANNED);
        System.out.printf(
                Locale.ROOT, "scan of %,d rows: %.0f s, %,.0f rows a second%n", SCANNED, scan, SCANNED / scan);
    }

    /** Reads every column of a table's first rows, as DBeaver does: with no LIMIT, and a maximum on the statement. */
    private static double seconds(String url, String table, int rows) throws SQLException {
        long start = System.nanoTime();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.setMaxRows(rows);
            ResultSet result = statement.executeQuery("SELECT x.* FROM " + table + " x");
            int columns = result.getMetaData().getColumnCount();
            int read = 0;
            for (; result.next(); read++) {
                for (int column = 1; column <= columns; column++) {
                    result.getObject(column);
                }
            }
            if (read != rows) {
                throw new IllegalStateException(
                        "Only " + read + " of " + rows + " rows came back. Choose a larger table.");
            }
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
