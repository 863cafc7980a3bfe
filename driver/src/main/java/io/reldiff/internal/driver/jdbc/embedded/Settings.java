package io.reldiff.internal.driver.jdbc.embedded;

import io.reldiff.internal.driver.jdbc.JdbcError;
import io.reldiff.internal.model.generation.TwinSettings;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of a URL's properties. */
final class Settings {
    private static final Pattern SIZE = Pattern.compile("(\\d+)\\s*(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);
    private static final String UNITS = "kmgt";
    private static final int MOST_THREADS = 1024;

    private Settings() {}

    static TwinSettings of(ModelUrl url) throws SQLException {
        if (url.model().isBlank()) {
            throw JdbcError.CANNOT_CONNECT.exception("The URL names no model. Give the path of a model file, as in "
                    + ModelUrl.PREFIX + "shop.reldiff.");
        }
        return new TwinSettings(
                url.model(),
                read(url, Property.SEED, Long::valueOf).orElse(TwinSettings.DEFAULT_SEED),
                read(url, Property.SCALE, BigDecimal::new).orElse(BigDecimal.ONE),
                read(url, Property.CACHE, Path::of).orElse(null),
                read(url, Property.CACHE_MEMORY, Settings::size).orElseGet(TwinSettings::defaultMemoryBytes),
                read(url, Property.CACHE_DISK, Settings::size).orElse(TwinSettings.DEFAULT_DISK_BYTES),
                read(url, Property.THREADS, Settings::threads).orElseGet(TwinSettings::defaultThreads));
    }

    private static <T> Optional<T> read(ModelUrl url, Property property, Function<String, T> parser)
            throws SQLException {
        String text = url.values().get(property);
        try {
            return Optional.ofNullable(text).map(String::strip).map(parser);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw JdbcError.CANNOT_CONNECT.exception(
                    "The property " + property.key() + " is \"" + text + "\". Give " + property.expected() + ".", e);
        }
    }

    private static long size(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw new IllegalArgumentException("not a size");
        }
        int power = size.group(2) == null ? 0 : UNITS.indexOf(size.group(2).toLowerCase(Locale.ROOT)) + 1;
        return Math.multiplyExact(Long.parseLong(size.group(1)), 1L << (10 * power));
    }

    private static int threads(String text) {
        int threads = Integer.parseInt(text);
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("out of range");
        }
        return threads;
    }
}
