package io.reldiff.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The single jar, and the ways in which tools run it. */
final class PackagedJar {
    static final Path PATH = Path.of(System.getProperty("reldiff.root"), "driver", "target", "reldiff-jdbc.jar");

    private static Driver shared;

    /** What a program printed. */
    record Output(List<String> lines, String errors) {}

    private PackagedJar() {}

    /** Returns the jar's driver, in a class loader that sees nothing else but the JDK. */
    static synchronized Driver driver() throws IOException {
        if (shared == null) {
            shared = IsolatedClient.load(PATH);
        }
        return shared;
    }

    static Connection connect(String properties) throws IOException, SQLException {
        return driver().connect(FittedShop.url(properties), new Properties());
    }

    /** Runs a class in a JVM of its own, and expects it to end by itself, successfully. */
    static Output run(Path folder, List<Path> classPath, String... command) throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-classpath",
                classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator))));
        line.addAll(List.of(command));
        Path out = folder.resolve("out.txt");
        Path errors = folder.resolve("errors.txt");
        ProcessBuilder builder =
                new ProcessBuilder(line).redirectOutput(out.toFile()).redirectError(errors.toFile());
        // The JVM announces these on stderr.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the program ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
        return new Output(Files.readAllLines(out), Files.readString(errors));
    }
}
