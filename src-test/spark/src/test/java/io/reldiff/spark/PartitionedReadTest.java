package io.reldiff.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's partitioned JDBC read, in local mode, with the single jar on its class path. */
class PartitionedReadTest {
    private static final int CUSTOMERS = 600;
    private static final int ORDERS = 3000;
    private static final int SCALE = 20;

    @TempDir
    static Path folder;

    private static SparkSession spark;

    @BeforeAll
    static void fitExportAndStart() throws IOException, InterruptedException {
        Random random = new Random(1);
        Path source = Files.createDirectory(folder.resolve("source"));
        Files.writeString(
                source.resolve("customers.csv"),
                IntStream.rangeClosed(1, CUSTOMERS)
                        .mapToObj(id -> id + ",buyer" + id + "@mail.test," + random.nextBoolean() + "\n")
                        .collect(Collectors.joining("", "id,email,member\n", "")));
        Files.writeString(
                source.resolve("orders.csv"),
                IntStream.rangeClosed(1, ORDERS)
                        .mapToObj(id -> String.format(
                                Locale.ROOT,
                                "%d,%d,%s,%s,%s\n",
                                id,
                                1 + random.nextInt(CUSTOMERS),
                                LocalDate.ofEpochDay(19_000 + random.nextInt(700)),
                                random.nextInt(3) == 0 ? "open" : "shipped",
                                random.nextInt(10) == 0
                                        ? ""
                                        : String.format(Locale.ROOT, "%.2f", 500 * random.nextDouble())))
                        .collect(Collectors.joining("", "id,customer_id,placed,status,total\n", "")));
        reldiff("fit", "source", "-o", "shop.reldiff", "--time", "15s");
        reldiff("export", "shop.reldiff", "--to", "export", "--seed", "1", "--scale", Integer.toString(SCALE));
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
                .getOrCreate();
        spark.sparkContext().setLogLevel("WARN");
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static void reldiff(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("reldiff.root"), "reldiff").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder launcher =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        launcher.environment().put("RELDIFF_CACHE", folder.resolve("cache").toString());
        Process process = launcher.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    /** Returns a URL without a disk cache, so that Spark's rows are its own and not the export's. Threads make scans read ahead. */
    private static String url(int seed) {
        return "jdbc:reldiff:" + folder.resolve("shop.reldiff") + "?cacheDisk=0&threads=4&seed=" + seed + "&scale="
                + SCALE;
    }

    private static DataFrameReader reader(int seed) {
        return spark.read()
                .format("jdbc")
                .option("driver", "io.reldiff.jdbc.RelDiffDriver")
                .option("url", url(seed));
    }

    private static Dataset<Row> read(int seed, String table, int rowsPerShard, int partitions) {
        return reader(seed)
                .option("dbtable", table)
                .option("partitionColumn", "id")
                .option("lowerBound", 1)
                .option("upperBound", (long) SCALE * rowsPerShard + 1)
                .option("numPartitions", partitions)
                .load();
    }

    private static long counter(int seed, String name) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(seed));
                ResultSet row = connection
                        .createStatement()
                        .executeQuery("SELECT value FROM reldiff.cache WHERE name = '" + name + "'")) {
            row.next();
            return row.getLong(1);
        }
    }

    /** Seven partitions cut through shards and parts, and twenty follow the shards. */
    @ParameterizedTest
    @CsvSource({"orders, " + ORDERS + ", 7", "customers, " + CUSTOMERS + ", 20"})
    void equalsTheExportRowForRow(String table, int rowsPerShard, int partitions) {
        Dataset<Row> read = read(1, table, rowsPerShard, partitions);
        List<Row> exported = spark.read()
                .option("header", true)
                .option("mode", "FAILFAST")
                .option("enforceSchema", false)
                .schema(read.schema())
                .csv(folder.resolve("export").resolve(table + ".csv").toString())
                .collectAsList();

        assertThat(read.javaRDD().getNumPartitions()).isEqualTo(partitions);
        assertThat(read.collectAsList()).hasSize(SCALE * rowsPerShard).isEqualTo(exported);
    }

    /** Spark words the conditions of the first and the last partition differently from the rest. */
    @ParameterizedTest
    @ValueSource(ints = {0, 4, 9})
    void aPartitionSamplesOnlyItsOwnShards(int partition) throws SQLException {
        int seed = 100 + partition;

        List<Row> rows = read(seed, "orders", ORDERS, SCALE / 2).javaRDD().collectPartitions(new int[] {partition})[0];

        assertThat(rows).hasSize(2 * ORDERS);
        assertThat(counter(seed, "graphs_sampled")).isEqualTo(2);
        assertThat(counter(seed, "rows_sampled")).isBetween(2L * ORDERS, 2L * (ORDERS + CUSTOMERS));
    }

    @Test
    void aSubqueryThatCastsIsAsLazy() throws SQLException {
        String table = "(SELECT id, placed::text AS placed FROM orders) t";

        assertThat(read(200, table, ORDERS, SCALE / 2).javaRDD().collectPartitions(new int[] {0})[0])
                .hasSize(2 * ORDERS);
        assertThat(counter(200, "graphs_sampled")).isEqualTo(2);
    }
}
