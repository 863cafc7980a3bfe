package io.reldiff.internal.sandbox.session;

import io.reldiff.internal.driver.jdbc.JdbcError;
import io.reldiff.internal.driver.jdbc.embedded.ModelUrl;
import io.reldiff.internal.driver.sql.value.NearMatch;
import io.reldiff.internal.model.generation.TwinSettings;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.sandbox.host.Location;
import io.reldiff.internal.sandbox.migration.Migrations;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A URL such as {@code jdbc:reldiff:postgresql:shop.reldiff?seed=1&name=a}, and the properties that came with it. The virtual
 * database's own parser reads the model and the properties that the two have in common.
 *
 * @param own the properties that only sandboxes have; one in the URL wins over one beside it
 */
record SandboxUrl(Dialect engine, ModelUrl virtual, Map<String, String> own) {
    private static final Pattern FORM = Pattern.compile(
            Pattern.quote(ModelUrl.PREFIX) + "((?i:postgresql|h2|mariadb)):((?:\\\\\\\\\\?)?[^?]*)\\??(.*)",
            Pattern.DOTALL);
    private static final String EMBEDDED = "embedded";
    private static final String CONTAINER = "container";
    private static final List<String> CREDENTIALS = List.of("user", "password");
    /** None of them names a class. */
    private static final Map<String, String> PROPERTIES = com.google.common.collect.ImmutableMap.of(
            "name", "Another name gives another sandbox of the same rows.",
            "host", "embedded, container, or the JDBC URL of a server. Default: embedded; for MariaDB, container.",
            "image", "The Docker image, for host=container.",
            "flyway", "Flyway's locations, or a .conf file of its settings. The migrations run before the filling.",
            "liquibase", "Liquibase's changelog, which runs before the filling.");

    static SandboxUrl parse(String url, @Nullable Properties beside) throws SQLException {
        Matcher form = FORM.matcher(url);
        if (!form.matches()) {
            throw refusal("This is not a sandbox's URL. Give one such as " + ModelUrl.PREFIX
                    + "postgresql:shop.reldiff, with postgresql, h2 or mariadb.");
        }
        Map<String, String> own = new TreeMap<>();
        String common = splitQuery(form.group(3), own);
        Properties rest = new Properties();
        if (beside != null) {
            beside.stringPropertyNames().forEach(key -> rest.put(key, beside.getProperty(key)));
            rest.putAll(beside);
        }
        for (String key : Stream.concat(PROPERTIES.keySet().stream(), CREDENTIALS.stream())
                .toList()) {
            Optional.ofNullable(rest.remove(key))
                    .map(Object::toString)
                    .filter(value -> !value.isBlank())
                    .ifPresent(value -> own.putIfAbsent(key, value));
        }
        return new SandboxUrl(
                Dialect.valueOf(form.group(1).toUpperCase(Locale.ROOT)),
                ModelUrl.parse(ModelUrl.PREFIX + form.group(2) + "?" + common, rest),
                own);
    }

    /** Takes out our own properties, and returns the rest. A server's URL keeps the properties after it that are not RelDiff's. */
    private static String splitQuery(String query, Map<String, String> own) throws SQLException {
        List<String> common = Arrays.stream(
                        ModelUrl.parse(ModelUrl.PREFIX, null).describeProperties())
                .map(property -> property.name)
                .toList();
        StringJoiner rest = new StringJoiner("&");
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String key = parts[0];
            String host = own.getOrDefault("host", "");
            if (pair.isEmpty() || common.contains(key)) {
                rest.add(pair);
            } else if (!PROPERTIES.containsKey(key) && host.contains("?")) {
                own.put("host", host + "&" + pair);
            } else if (!PROPERTIES.containsKey(key) && !CREDENTIALS.contains(key)) {
                List<String> keys = Stream.concat(common.stream(), PROPERTIES.keySet().stream())
                        .toList();
                throw refusal("The URL has an unknown property \"" + key + "\"." + NearMatch.hint(key, keys)
                        + " The properties are " + String.join(", ", keys) + ".");
            } else if (parts.length < 2 || (parts[1].isBlank() && PROPERTIES.containsKey(key))) {
                throw refusal("The property " + key + " has no value. Give it one, or remove it.");
            } else if (own.put(key, parts[1]) != null) {
                throw refusal("The URL has the property " + key + " twice. Remove one.");
            }
        }
        return rest.toString();
    }

    String name() {
        return own.getOrDefault("name", "");
    }

    Recipe recipe() throws SQLException {
        TwinSettings twin = virtual.settings();
        return new Recipe(twin, location(twin), migrations());
    }

    private Location location(TwinSettings twin) throws SQLException {
        String host =
                own.getOrDefault("host", engine == Dialect.MARIADB || own.containsKey("image") ? CONTAINER : EMBEDDED);
        if (engine == Dialect.H2 && !host.equals(EMBEDDED)) {
            throw refusal("An H2 sandbox is always embedded. Remove the properties host and image.");
        }
        if (host.equals(CONTAINER)) {
            return new Location.InContainer(
                    engine, own.getOrDefault("image", engine == Dialect.MARIADB ? "mariadb:11.4" : "postgres:17"));
        }
        if (own.containsKey("image")) {
            throw refusal("The property image is only for host=container. Remove one of the two.");
        }
        if (host.equals(EMBEDDED)) {
            if (engine == Dialect.MARIADB) {
                throw refusal("MariaDB cannot be embedded. Give host=container, or host=JDBC_URL for a server.");
            }
            return Location.Embedded.of(engine, twin, 0);
        }
        String scheme = "jdbc:" + engine.name().toLowerCase(Locale.ROOT) + ":";
        String address = host.matches("(?i)jdbc%3A([^%]|%\\p{XDigit}{2})*")
                ? URLDecoder.decode(host, StandardCharsets.UTF_8)
                : host;
        if (!address.startsWith(scheme)) {
            // The value is left out, as it may hold a password.
            throw refusal("The property host is not understood. Give embedded, container, or the URL of a server, "
                    + "which for this sandbox starts with " + scheme + "//.");
        }
        return new Location.Existing(new JdbcLogin(address, own.get("user"), own.get("password"), List.of()));
    }

    private @Nullable Migrations migrations() throws SQLException {
        String flyway = own.get("flyway");
        String liquibase = own.get("liquibase");
        if (flyway != null && liquibase != null) {
            throw refusal("The URL has both flyway and liquibase. Remove one.");
        }
        return flyway != null
                ? new Migrations.ByFlyway(flyway)
                : liquibase != null ? new Migrations.ByLiquibase(liquibase) : null;
    }

    DriverPropertyInfo[] describeProperties() {
        List<DriverPropertyInfo> described = new ArrayList<>(List.of(virtual.describeProperties()));
        PROPERTIES.forEach((key, description) -> {
            DriverPropertyInfo info = new DriverPropertyInfo(key, own.get(key));
            info.description = description;
            described.add(info);
        });
        return described.toArray(DriverPropertyInfo[]::new);
    }

    /** Leaves out the properties, which may hold a password. */
    @Override
    public String toString() {
        return ModelUrl.PREFIX + engine.name().toLowerCase(Locale.ROOT) + ":" + virtual.model();
    }

    private static SQLException refusal(String message) {
        return JdbcError.CANNOT_CONNECT.exception(message);
    }
}
