package io.reldiff.clients;

import static io.reldiff.clients.FittedShop.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code reldiff serve} as a process of its own, with the packaged jars as its clients. */
@Timeout(300)
class ServeIT {
    private static final Path THIN = PackagedJar.PATH.resolveSibling("reldiff-jdbc-thin.jar");

    @TempDir
    Path folder;

    @BeforeAll
    static void needsAShell() {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "The launcher needs a POSIX shell.");
    }

    private static List<String> embedded(String properties, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(FittedShop.url(properties))) {
            return rows(connection, sql);
        }
    }

    @Test
    void theThinJarIsSmallAndWholeAndOpensNoModel() throws Exception {
        try (JarFile jar = new JarFile(THIN.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("io/reldiff/"))
                    .noneMatch(name -> name.matches(".*(calcite|djl|torch).*"));
        }
        assertThat(Files.size(THIN)).isLessThan(8 << 20);

        StringWriter missing = new StringWriter();
        ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        new PrintWriter(missing),
                        new PrintWriter(missing),
                        "--missing-deps",
                        "-include",
                        "io\\.reldiff\\.(internal|jdbc)\\..*",
                        THIN.toString());
        assertThat(missing.toString()
                        .lines()
                        .filter(line -> line.contains("io.reldiff") && !line.contains("org.jspecify")))
                .as("only the driver's class names what is absent, and only to open a model")
                .isNotEmpty()
                .allMatch(line ->
                        line.matches(" *io.reldiff.jdbc.RelDiffDriver +-> io.reldiff.internal.driver.jdbc.embedded.*"));

        Driver thin = IsolatedClient.load(THIN);
        assertThatThrownBy(() -> thin.connect("jdbc:reldiff:shop.reldiff", null))
                .hasMessageContaining("use reldiff-jdbc.jar");
        assertThat(thin.getPropertyInfo(null, null))
                .extracting(info -> info.name)
                .contains("serverCertificate");
    }

    @Test
    void aUserReadsTheEmbeddedRowsOfEachModelUntilSigterm() throws Exception {
        String users = folder.resolve("users").toString();
        Process adding = ServerProcess.launcher("user", "ana", "--users", users).start();
        try (OutputStream input = adding.getOutputStream()) {
            input.write("open sesame\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(adding.waitFor()).isZero();
        Properties login = new Properties();
        login.setProperty("user", "ana");
        login.setProperty("password", "open sesame");
        Path second = Files.copy(FittedShop.model(), folder.resolve("my bank.reldiff"));
        String sql = "SELECT * FROM orders o JOIN customers c ON c.id = o.customer_id WHERE o.id <= 600 ORDER BY o.id";

        try (ServerProcess server = new ServerProcess(
                        folder, second.toString(), "--port=0", "--users", users, "--cache-memory=3m");
                Connection first = IsolatedClient.load(THIN).connect(server.url + "?seed=1", login);
                Connection other =
                        PackagedJar.driver().connect(server.url.replace("shop", "my bank") + "?seed=2", login)) {
            String cached = "SELECT value FROM reldiff.cache WHERE name IN ('memory_bytes', 'memory_limit_bytes')";
            assertThat(rows(first, sql)).hasSize(600).isEqualTo(embedded("seed=1", sql));
            assertThat(rows(other, cached))
                    .as("one cache for all")
                    .isEqualTo(rows(first, cached))
                    .doesNotContain("0")
                    .endsWith("3145728");
            assertThat(rows(other, sql)).isEqualTo(embedded("seed=2", sql)).isNotEqualTo(rows(first, sql));
            assertThat(rows(first.getMetaData().getImportedKeys(null, null, "order_items")))
                    .hasSize(2);
            assertThatThrownBy(() -> first.setSchema("pubic")).hasMessageContaining("Did you mean \"public\"?");
            assertThatThrownBy(() -> DriverManager.getConnection(server.url)).hasMessageContaining("needs a login");

            server.process.destroy();

            assertThat(server.process.waitFor()).isZero();
            assertThat(server.log())
                    .contains("user=ana model=\"my bank\"")
                    .doesNotContain("sesame", "error", "warning")
                    .endsWith("The server has stopped.\n");
        }
    }

    @Test
    void aClientKilledMidResultLeavesNothing() throws Exception {
        Path testClasses = Path.of(StuckClient.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (ServerProcess server =
                new ServerProcess(folder, "--port=0", "--max-idle-time=3s", "--max-connections=1")) {
            Process client = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-classpath",
                            THIN + File.pathSeparator + testClasses,
                            StuckClient.class.getName(),
                            server.url)
                    .start();
            try {
                assertThat(client.inputReader(StandardCharsets.UTF_8).readLine())
                        .isEqualTo("1");
                server.await("reldiff_open_results", open -> open == 2);
                assertThat(server.metric("reldiff_connections")).isOne();
            } finally {
                client.destroyForcibly().waitFor();
            }

            server.await("reldiff_connections", open -> open == 0);

            assertThat(server.metric("reldiff_open_results")).isZero();
            assertThat(server.log())
                    .as("the running query was stopped")
                    .contains("call=PrepareAndExecute status=500 state=57014");
            try (Connection next = DriverManager.getConnection(server.url)) {
                assertThat(rows(next, "SELECT count(*) FROM orders")).containsExactly("4000");
            }
        }
    }

    @Test
    void aServerKilledMidSamplingGivesTheSameRowsWhenRestarted() throws Exception {
        String sql = "SELECT * FROM orders WHERE id <= 12000";
        Connection connection;
        int port;
        FutureTask<List<String>> interrupted;
        try (ServerProcess server = new ServerProcess(folder, "--port=0")) {
            port = server.address().getPort();
            connection = DriverManager.getConnection(server.url + "?seed=7&scale=1000");
            interrupted = new FutureTask<>(() -> rows(connection, "SELECT sum(total) FROM orders"));
            new Thread(interrupted).start();
            server.await("reldiff_cache_disk_writes_total", written -> written >= 3);
        }
        assertThatThrownBy(interrupted::get)
                .cause()
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("08006"));
        assertThat(connection.isValid(0)).isFalse();

        try (ServerProcess server = new ServerProcess(folder, "--port=" + port);
                connection) {
            assertThat(rows(connection, sql)).hasSize(12_000).isEqualTo(embedded("seed=7&scale=1000", sql));
            assertThat(server.metric("reldiff_cache_disk_hits_total"))
                    .as("parts from before the kill")
                    .isPositive();
            assertThat(FittedShop.counter(connection, "parts_sampled"))
                    .as("parts from after it")
                    .isPositive();
        }
    }
}
