package io.reldiff.internal.driver.jdbc.embedded;

import io.reldiff.internal.driver.jdbc.JdbcError;
import io.reldiff.internal.driver.sql.value.NearMatch;
import io.reldiff.internal.model.generation.TwinSettings;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code jdbc:reldiff:} URL and the properties that came with it. Nothing in it is percent-decoded, so a path is written as
 * the operating system spells it.
 *
 * @param values the properties that were given; one in the URL wins over one beside it
 * @param warnings what was given beside the URL and ignored
 */
public record ModelUrl(String model, Map<Property, String> values, List<String> warnings) {
    public static final String PREFIX = "jdbc:reldiff:";
    private static final String WINDOWS_LONG_PATH = "\\\\?\\";
    private static final Pattern SERVER = Pattern.compile("https?://", Pattern.CASE_INSENSITIVE);
    private static final Set<String> CREDENTIALS = Set.of("user", "password");

    /** Reads a URL that starts with {@link #PREFIX}. */
    public static ModelUrl parse(String url, @Nullable Properties properties) throws SQLException {
        String rest = url.substring(PREFIX.length());
        refuseReservedForms(rest);
        int mark = rest.indexOf('?', rest.startsWith(WINDOWS_LONG_PATH) ? WINDOWS_LONG_PATH.length() : 0);
        Map<Property, String> values = mark < 0 ? new TreeMap<>() : readQuery(rest.substring(mark + 1));
        List<String> warnings = new ArrayList<>();
        // Pools and tools pass properties of their own, so an unknown one here must not fail the connection.
        flatten(properties).forEach((key, value) -> {
            Optional<Property> property = Property.withKey(key);
            if (property.isPresent()) {
                values.putIfAbsent(property.get(), value);
            } else if (!CREDENTIALS.contains(key)) {
                warnings.add("The property \"" + key + "\" is ignored." + NearMatch.hint(key, Property.keys()));
            }
        });
        return new ModelUrl(mark < 0 ? rest : rest.substring(0, mark), values, warnings);
    }

    /** Returns the twin that the URL names, having checked the properties' values. */
    public TwinSettings settings() throws SQLException {
        return Settings.of(this);
    }

    /** Describes the properties, for a tool to show in its connection form. */
    public DriverPropertyInfo[] describeProperties() {
        List<DriverPropertyInfo> described = new ArrayList<>();
        for (Property property : Property.values()) {
            DriverPropertyInfo info = new DriverPropertyInfo(property.key(), values.get(property));
            info.description = property.description();
            described.add(info);
        }
        return described.toArray(DriverPropertyInfo[]::new);
    }

    /** Returns a URL that opens the same twin with the same settings. */
    String text() {
        return PREFIX + model + query(EnumSet.allOf(Property.class));
    }

    /** Returns the URL of a writable copy of the same rows. */
    String sandbox() {
        return PREFIX + "postgresql:" + model + query(EnumSet.of(Property.SEED, Property.SCALE));
    }

    private String query(Set<Property> wanted) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        wanted.stream()
                .filter(values::containsKey)
                .forEach(property -> query.add(property.key() + "=" + values.get(property)));
        return query.toString();
    }

    private static void refuseReservedForms(String rest) throws SQLException {
        if (SERVER.matcher(rest).lookingAt()) {
            throw JdbcError.NOT_SUPPORTED.exception(
                    "Server URLs are not supported by this version. Give the path of a model " + "file, as in " + PREFIX
                            + "shop.reldiff.");
        }
    }

    private static Map<Property, String> readQuery(String query) throws SQLException {
        Map<Property, String> values = new TreeMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String key = parts[0];
            if (pair.isEmpty() || CREDENTIALS.contains(key)) {
                continue;
            }
            Property property = Property.withKey(key)
                    .orElseThrow(() -> JdbcError.CANNOT_CONNECT.exception(
                            "The URL has an unknown property \"" + key + "\"." + NearMatch.hint(key, Property.keys())
                                    + " The properties are " + String.join(", ", Property.keys()) + "."));
            if (parts.length < 2 || parts[1].isBlank()) {
                throw JdbcError.CANNOT_CONNECT.exception(
                        "The property " + key + " has no value. Give " + property.expected() + ".");
            }
            if (values.put(property, parts[1]) != null) {
                throw JdbcError.CANNOT_CONNECT.exception("The URL has the property " + key + " twice. Remove one.");
            }
        }
        return values;
    }

    /** Takes defaults and values that are not strings too, and leaves out the blanks that forms pass for unset fields. */
    private static Map<String, String> flatten(@Nullable Properties properties) {
        Map<String, String> flat = new TreeMap<>();
        if (properties != null) {
            properties.stringPropertyNames().forEach(key -> flat.put(key, properties.getProperty(key)));
            properties.forEach((key, value) -> flat.put(key.toString(), value.toString()));
            flat.values().removeIf(String::isBlank);
        }
        return flat;
    }
}
