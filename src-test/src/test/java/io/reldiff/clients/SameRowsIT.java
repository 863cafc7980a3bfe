package io.reldiff.clients;

import static io.reldiff.clients.FittedShop.counter;
import static io.reldiff.clients.FittedShop.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Only the model, seed and scale decide a row. Connections with equal settings share their rows, so each test has settings of
 * its own, and checks that it starts with nothing sampled.
 */
class SameRowsIT {
    private static final Map<String, List<String>> REFERENCE = new HashMap<>();

    @BeforeAll
    static void scanInOrder() throws SQLException {
        try (Connection connection = fresh("seed=21&threads=1")) {
            for (String table : FittedShop.TABLES) {
                REFERENCE.put(table, rows(connection, "SELECT * FROM " + table));
            }
        }
        assertThat(REFERENCE.get("orders")).hasSize(FittedShop.ORDERS);
        assertThat(REFERENCE.get("order_items")).hasSize(FittedShop.ITEMS);
    }

    @Test
    void whateverTheQueryOrder() throws SQLException {
        try (Connection connection = fresh("seed=21&threads=1&cacheMemory=101m");
                PreparedStatement lookUp = connection.prepareStatement("SELECT * FROM orders WHERE id = ?")) {
            for (int row = FittedShop.ORDERS - 1; row >= 0; row -= 97) {
                String expected = REFERENCE.get("orders").get(row);
                lookUp.setLong(1, Long.parseLong(field(expected, 0)));
                assertThat(rows(lookUp.executeQuery())).containsExactly(expected);
            }
            assertSameTables(connection);
        }
    }

    @Test
    void whateverTheProjection() throws SQLException {
        List<String> columns = List.of("id", "region_id", "email", "joined", "member");
        try (Connection connection = fresh("seed=21&threads=1&cacheMemory=102m")) {
            for (int column = columns.size() - 1; column >= 0; column--) {
                int position = column;
                assertThat(rows(connection, "SELECT " + columns.get(column) + " FROM customers"))
                        .isEqualTo(REFERENCE.get("customers").stream()
                                .map(row -> field(row, position))
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads=4", "threads=1&cacheMemory=64k"})
    void whateverTheThreadsOrTheCacheSize(String properties) throws SQLException {
        try (Connection connection = fresh("seed=21&" + properties)) {
            assertSameTables(connection);
        }
    }

    @Test
    void anotherSeedGivesOtherRows() throws SQLException {
        try (Connection connection = fresh("seed=22")) {
            List<String> other = new ArrayList<>(rows(connection, "SELECT * FROM orders"));
            assertThat(other).hasSize(FittedShop.ORDERS);
            other.retainAll(Set.copyOf(REFERENCE.get("orders")));
            assertThat(other).hasSizeLessThan(FittedShop.ORDERS / 100);
        }
    }

    @Test
    void aLimitSamplesOnlyThePartThatItNeeds() throws SQLException {
        try (Connection connection = fresh("seed=21&cacheMemory=103m")) {
            assertThat(rows(connection, "SELECT count(*) FROM orders o JOIN customers c ON c.id = o.customer_id"))
                    .containsExactly("" + FittedShop.ORDERS);
            assertThat(counter(connection, "parts_sampled")).isZero();

            assertThat(rows(connection, "SELECT * FROM customers LIMIT 5"))
                    .isEqualTo(REFERENCE.get("customers").subList(0, 5));
            long forFiveRows = counter(connection, "parts_sampled");
            // The customers' own part, and that of the products if they are in an earlier stage.
            assertThat(forFiveRows).isBetween(1L, 2L);

            rows(connection, "SELECT * FROM customers");
            assertThat(counter(connection, "parts_sampled")).isGreaterThan(forFiveRows + 2);
        }
    }

    private static void assertSameTables(Connection connection) throws SQLException {
        for (String table : List.of("order_items", "orders", "customers", "products", "regions")) {
            assertThat(rows(connection, "SELECT * FROM " + table)).as(table).isEqualTo(REFERENCE.get(table));
        }
    }

    private static Connection fresh(String properties) throws SQLException {
        Connection connection = DriverManager.getConnection(FittedShop.url(properties));
        assertThat(counter(connection, "parts_sampled")).isZero();
        return connection;
    }

    private static String field(String row, int position) {
        return row.split("\\|", -1)[position];
    }
}
