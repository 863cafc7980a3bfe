package io.reldiff.internal.model.expression;

import io.reldiff.internal.model.schema.Bytes;
import io.reldiff.internal.model.schema.Dialect;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions whose result need not be NULL when an argument is. */
final class NullFunctions {
    private NullFunctions() {}

    static Term call(Scope scope, String name, List<Term> arguments) {
        Dialect dialect = scope.dialect();
        int count = arguments.size();
        return switch (count == 0 ? "" : name) {
            case "coalesce", "ifnull", "nvl" ->
                row -> {
                    Object value = null;
                    for (int at = 0; at < count && value == null; at++) {
                        value = arguments.get(at).on(row);
                    }
                    return value;
                };
            case "if", "iif", "casewhen" -> {
                require(count == 3, name);
                yield row -> arguments
                        .get(Boolean.TRUE.equals(Values.truth(arguments.get(0).on(row))) ? 1 : 2)
                        .on(row);
            }
            case "nullif" -> {
                require(count == 2, name);
                yield scope.lenient(
                        arguments,
                        values -> Boolean.TRUE.equals(Comparison.equal(values.get(0), values.get(1), dialect))
                                ? null
                                : values.get(0));
            }
            case "num_nulls" -> scope.lenient(arguments, values -> Collections.frequency(values, null));
            case "num_nonnulls" -> scope.lenient(arguments, values -> count - Collections.frequency(values, null));
            case "typeof" -> {
                require(dialect == Dialect.SQLITE, name);
                yield scope.lenient(arguments, values -> storageClass(values.get(0)));
            }
            case "greatest", "least", "max", "min" -> {
                require(count > 1 || name.length() > 3, name);
                Comparator<Object> order = (left, right) -> Comparison.compare(left, right, dialect);
                Comparator<Object> best = name.equals("greatest") || name.equals("max") ? order : order.reversed();
                yield scope.lenient(
                        arguments,
                        values -> dialect != Dialect.POSTGRESQL && values.contains(null)
                                ? null
                                : present(values).max(best).orElse(null));
            }
            case "concat" ->
                scope.lenient(
                        arguments,
                        values -> (dialect == Dialect.MARIADB || dialect == Dialect.HSQLDB) && values.contains(null)
                                ? null
                                : join("", values, dialect));
            case "concat_ws" ->
                scope.lenient(arguments, values -> {
                    Object separator = values.get(0);
                    return separator == null
                            ? null
                            : join(Values.text(separator, dialect), values.subList(1, count), dialect);
                });
            default -> throw new NotUnderstoodException(name);
        };
    }

    static String join(String separator, List<?> values, Dialect dialect) {
        return present(values).map(value -> Values.text(value, dialect)).collect(Collectors.joining(separator));
    }

    private static Stream<Object> present(List<?> values) {
        return values.stream().flatMap(Stream::ofNullable);
    }

    private static String storageClass(@Nullable Object value) {
        if (value instanceof Double) {
            return "real";
        } else if (value instanceof Number || value instanceof Boolean) {
            return "integer";
        }
        return value == null ? "null" : value instanceof Bytes ? "blob" : "text";
    }

    private static void require(boolean understood, String name) {
        if (!understood) {
            throw new NotUnderstoodException(name);
        }
    }
}
