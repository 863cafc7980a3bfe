package io.reldiff.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/** {@code reldiff serve} of the fitted shop, through the launcher, on loopback. */
final class ServerProcess implements AutoCloseable {
    final Process process;
    final String url;
    private final Path log;

    /** Keeps its log and its disk cache in a folder. */
    ServerProcess(Path folder, String... options) throws IOException {
        log = Files.createTempFile(folder, "server", ".log");
        ProcessBuilder launcher =
                launcher("serve", FittedShop.model().toString()).redirectError(log.toFile());
        launcher.command().addAll(List.of(options));
        launcher.environment().put("RELDIFF_CACHE", folder.resolve("cache").toString());
        process = launcher.start();
        url = process.inputReader(StandardCharsets.UTF_8).readLine();
        assertThat(url).as(log()).matches("jdbc:reldiff:http://127.0.0.1:\\d+/shop");
    }

    static ProcessBuilder launcher(String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("reldiff.root"), "reldiff").toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    URI address() {
        return URI.create(url.substring("jdbc:reldiff:".length()));
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    long metric(String name) throws IOException {
        try (InputStream page = address().resolve("/metrics").toURL().openStream()) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(name + " "))
                    .mapToLong(line -> (long) Double.parseDouble(line.substring(name.length())))
                    .findFirst()
                    .orElseThrow();
        }
    }

    void await(String metric, LongPredicate condition) throws IOException, InterruptedException {
        while (!condition.test(metric(metric))) {
            Thread.sleep(25);
        }
    }

    /** Kills it, as {@code kill -9} does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
