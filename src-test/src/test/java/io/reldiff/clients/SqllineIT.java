package io.reldiff.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sqlline shell, with nothing on its class path but its own jars and ours. */
class SqllineIT {
    @Test
    void browsesAndQueries(@TempDir Path folder) throws Exception {
        Path script = Files.writeString(folder.resolve("script.sql"), """
                !dbinfo
                !typeinfo
                !tables
                !columns orders
                !primarykeys order_items
                !importedkeys order_items
                !exportedkeys customers
                !indexes customers
                SELECT count(*) AS all_orders FROM orders;
                SELECT id, status FROM orders ORDER BY id LIMIT 2;
                !autocommit off
                !commit
                !rollback
                """);
        List<Path> classPath = Stream.concat(
                        Stream.of(PackagedJar.PATH),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(Path::of)
                                .filter(jar -> jar.getFileName().toString().matches("(sqlline|jline|jansi)-.*")))
                .toList();
        String url = FittedShop.url("seed=1");

        PackagedJar.Output output = PackagedJar.run(
                folder,
                classPath,
                "-Dx.sqlline.basedir=" + folder,
                "-Dorg.jline.terminal.dumb=true",
                "sqlline.SqlLine",
                "-u",
                url,
                "-n",
                "me",
                "-p",
                "unused",
                "--outputformat=csv",
                "--run=" + script);

        assertThat(output.errors())
                .contains("Commit complete", "Rollback complete")
                .doesNotContain("Error", "Exception");
        assertThat(String.join("\n", output.lines()))
                .containsSubsequence(
                        "'TIMESTAMP WITH TIME ZONE'",
                        "One row for each checkout",
                        "'total','2','NUMERIC','10'",
                        "'items_pk'",
                        "'items_product_fk'",
                        "'orders_customer_fk'",
                        "customers_email_key",
                        "'all_orders'\n'" + FittedShop.ORDERS + "'");
        try (Connection connection = DriverManager.getConnection(url)) {
            assertThat(output.lines())
                    .containsSequence(FittedShop.rows(
                            connection,
                            "SELECT '''' || id || ''',''' || status || '''' FROM orders ORDER BY id LIMIT 2"));
        }
    }
}
