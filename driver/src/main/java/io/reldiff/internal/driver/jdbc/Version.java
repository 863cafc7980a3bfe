package io.reldiff.internal.driver.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The product's version, as the build wrote it. */
public record Version(String text, int major, int minor) {
    public static final Version CURRENT = read();

    private static Version read() {
        try (InputStream resource = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            String text = new String(resource.readAllBytes(), StandardCharsets.UTF_8).strip();
            String[] numbers = text.split("\\D", 3);
            return new Version(text, Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
