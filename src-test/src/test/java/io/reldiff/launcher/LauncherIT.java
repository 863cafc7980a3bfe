package io.reldiff.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the demo, run from another directory in JVMs of their own. */
class LauncherIT {
    private static final Path ROOT = Path.of(System.getProperty("reldiff.root"));

    @TempDir
    static Path folder;

    private static String demo;

    private static Process start(String javaOptions, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(folder.resolve("link").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder launcher =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        launcher.environment().put("RELDIFF_CACHE", folder.resolve("cache").toString());
        launcher.environment().put("RELDIFF_JAVA_OPTS", javaOptions);
        Process process = launcher.start();
        process.getOutputStream().close();
        return process;
    }

    private static String launch(String javaOptions, String... arguments) throws IOException, InterruptedException {
        Process process = start(javaOptions, arguments);
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @BeforeAll
    static void runTheDemo() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "The launcher needs a POSIX shell.");
        Files.createSymbolicLink(folder.resolve("link"), ROOT.resolve("reldiff"));
        demo = launch("", "demo", "--time", "10s", "-o", "musica.reldiff");
    }

    @Test
    void demoShowsBothAnswersAndHowToConnect() {
        // Chinook sold 835 rock tracks. The twin keeps the genre's name, and a count of its own.
        assertThat(demo)
                .containsPattern("Real +Synthetic")
                .containsPattern("Rock +\\| +835 \\| +826\\.65 \\|.* Rock +\\| +\\d+ \\|");
        assertThat(demo)
                .contains("jdbc:reldiff:" + folder.resolve("musica.reldiff"), "driver/target/reldiff-jdbc.jar")
                .doesNotContain("Building");
    }

    @Test
    void demoEndsWithAReport() {
        Path page = folder.resolve("musica.html");

        assertThat(demo.strip()).contains("out of 100. Every key holds.").endsWith(page.toString());
        assertThat(page)
                .content(StandardCharsets.UTF_8)
                .contains("InvoiceLine", "Customer.Email", " limit ")
                .doesNotContain("chinookcorp", "not the source that was fitted");
    }

    @Test
    void chinooksTwinHasItsSizeAndRulesAndNoneOfItsPeople() throws IOException, InterruptedException {
        String answer = launch("", "sql", "musica.reldiff", "--format", "csv", "-e", """
                SELECT (SELECT count(*) FROM (SELECT DISTINCT PlaylistId, TrackId FROM PlaylistTrack JOIN Track USING (TrackId)) p) AS links,
                  (SELECT count(*) FROM Employee e JOIN Employee boss ON boss.EmployeeId = e.ReportsTo) AS reports,
                  (SELECT count(*) FROM Invoice i WHERE Total = (SELECT sum(UnitPrice * Quantity) FROM InvoiceLine l WHERE l.InvoiceId = i.InvoiceId)) AS totals,
                  (SELECT count(*) FROM Employee WHERE Email LIKE '%chinookcorp%') AS leaks""");

        assertThat(answer).isEqualTo("links,reports,totals,leaks\n8715,7,412,0\n");
    }

    @Test
    void aFitThatIsStoppedKeepsItsModelAndCanGoOn() throws IOException, InterruptedException {
        Files.write(
                Files.createDirectory(folder.resolve("tides")).resolve("tide.csv"),
                Stream.concat(
                                Stream.of("height,speed"),
                                IntStream.range(0, 200).mapToObj(row -> row * 37 % 199 + "," + row % 7))
                        .toList());
        List<String> fit =
                List.of("fit", "tides", "-o", "tides.reldiff", "--privacy", "off", "--structure", "original");
        Process process =
                start("", Stream.concat(fit.stream(), Stream.of("--time", "5m")).toArray(String[]::new));
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(output.lines().takeWhile(line -> !line.contains(", loss ")))
                    .anyMatch(line -> line.contains("stores the real key graph"));
            // Unlike Process.destroy, this leaves the output open.
            process.toHandle().destroy();
            assertThat(output.lines().toList()).last().asString().endsWith("with --resume.");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("tides.reldiff.checkpoint")).exists();
        assertThat(launch("", "sql", "tides.reldiff", "--format", "csv", "-e", "SELECT count(height) AS n FROM tide"))
                .isEqualTo("n\n200\n");

        launch(
                "",
                Stream.concat(fit.stream(), Stream.of("--time", "3s", "--resume"))
                        .toArray(String[]::new));
        assertThat(folder.resolve("tides.reldiff.checkpoint")).doesNotExist();
    }

    @Test
    void aWarmCacheNeverLoadsLibtorch() throws IOException, InterruptedException {
        String[] query = {"sql", "musica.reldiff", "--seed", "9", "-e", "SELECT sum(Milliseconds) FROM Track"};

        String cold = launch("-Xlog:class+load:file=cold.txt", query);
        String warm = launch("-Xlog:class+load:file=warm.txt", query);

        assertThat(warm).isEqualTo(cold);
        assertThat(Files.readString(folder.resolve("cold.txt")).contains("ai.djl.pytorch"))
                .isTrue();
        assertThat(Files.readString(folder.resolve("warm.txt")).contains("ai.djl.pytorch"))
                .isFalse();
    }
}
