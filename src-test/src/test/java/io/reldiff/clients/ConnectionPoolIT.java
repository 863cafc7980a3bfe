package io.reldiff.clients;

import static io.reldiff.clients.FittedShop.counter;
import static io.reldiff.clients.FittedShop.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many threads on a HikariCP pool, over a cache too small for the rows. */
class ConnectionPoolIT {
    private static final int THREADS = 16;
    private static final List<String> QUERIES = List.of(
            "SELECT * FROM orders WHERE id > 3000",
            "SELECT * FROM order_items LIMIT 300",
            "SELECT * FROM customers WHERE id BETWEEN 480 AND 520",
            "SELECT * FROM orders WHERE customer_id = 977",
            "SELECT c.member, o.status, count(*), sum(o.total) FROM orders o JOIN customers c ON c.id = o.customer_id GROUP BY 1, 2 ORDER BY 1, 2");

    @Test
    void sixteenThreadsGetTheAnswersOfOne() throws Exception {
        Map<String, List<String>> expected = new HashMap<>();
        long partsNeeded;
        try (Connection alone = DriverManager.getConnection(FittedShop.url("seed=41&threads=1"))) {
            for (String sql : QUERIES) {
                expected.put(sql, rows(alone, sql));
            }
            partsNeeded = counter(alone, "parts_sampled");
        }

        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(FittedShop.url("seed=41&threads=4&cacheMemory=200k"));
        config.setUsername("me");
        config.setPassword("unused");
        config.setAutoCommit(false);
        config.setMaximumPoolSize(THREADS);
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        CyclicBarrier start = new CyclicBarrier(THREADS);
        try (HikariDataSource pool = new HikariDataSource(config)) {
            List<Callable<Map<String, List<String>>>> clients = IntStream.range(0, THREADS)
                    .<Callable<Map<String, List<String>>>>mapToObj(seed -> () -> {
                        start.await();
                        return askInAnyOrder(pool, seed);
                    })
                    .toList();
            for (Future<Map<String, List<String>>> answers : threads.invokeAll(clients, 5, TimeUnit.MINUTES)) {
                assertThat(answers.get()).isEqualTo(expected);
            }
            try (Connection connection = pool.getConnection()) {
                assertThat(counter(connection, "parts_sampled"))
                        .as("parts were evicted and sampled again")
                        .isGreaterThan(partsNeeded);
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static Map<String, List<String>> askInAnyOrder(HikariDataSource pool, int seed) throws SQLException {
        List<String> order = new ArrayList<>(QUERIES);
        Collections.shuffle(order, new Random(seed));
        Map<String, List<String>> answers = new HashMap<>();
        for (String sql : order) {
            try (Connection connection = pool.getConnection()) {
                answers.put(sql, rows(connection, sql));
            }
        }
        return answers;
    }
}
