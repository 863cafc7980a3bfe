package io.reldiff.internal.driver.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes seeded queries over the {@link Shop} that are well typed and cannot fail, from a small grammar. */
final class QueryGenerator {
    /** By table, its columns of each type: I for integer, N for numeric, T for text, D for date and B for boolean. */
    private static final Map<String, List<String>> COLUMNS = new TreeMap<>(Map.of(
            "regions", List.of("T code", "T name"),
            "customers", List.of("I id", "I referrer", "T name", "T region", "D born", "B vip"),
            "products", List.of("I id", "I stock", "N price", "T title"),
            "orders", List.of("I id", "I customer_id", "I quantity", "N total", "D placed::date"),
            "items", List.of("I order_id", "I line", "I product_id", "I amount"),
            "notes", List.of("I order_id", "I line", "T body")));

    private static final List<List<String>> LINKS = List.of(
            List.of("customers", "regions", "<.region = >.code"),
            List.of("customers", "customers", "<.referrer = >.id"),
            List.of("orders", "customers", "<.customer_id = >.id"),
            List.of("items", "orders", "<.order_id = >.id"),
            List.of("items", "products", "<.product_id = >.id"),
            List.of("notes", "items", "<.order_id = >.order_id AND <.line = >.line"),
            List.of("notes", "orders", "<.order_id = >.id"),
            List.of("orders", "products", "<.quantity = >.stock AND <.id < 40"),
            List.of("items", "items", "<.order_id = >.order_id"));

    /** By type, templates in which a type's letter in braces stands for an expression. */
    private static final Map<String, List<String>> RULES = Map.of(
            "I",
                    List.of(
                            "({I} + {I})",
                            "({I} - {I} * 2)",
                            "({I} % 7)",
                            "({I} / 3)",
                            "length({T})",
                            "abs({I})",
                            "({D} - {D})",
                            "{N}::bigint",
                            "strpos({T}, 'a')",
                            "coalesce({I}, {I})",
                            "nullif({I}, {I})",
                            "greatest({I}, {I})",
                            "CASE WHEN {B} THEN {I} ELSE {I} END"),
            "N",
                    List.of(
                            "round({N} + {I}, 2)",
                            "round({N} * 1.5, 2)",
                            "round({N} / nullif({I}, 0), 2)",
                            "round(coalesce({N}, {I}), 2)",
                            "round(extract(month FROM {D}), 2)",
                            "CASE WHEN {B} THEN {N} END"),
            "T",
                    List.of(
                            "({T} || {I})",
                            "lower({T})",
                            "substr({T}, 2, 3)",
                            "trim({T})",
                            "left({T}, ({I} % 4)::int)",
                            "concat({T}, {N})",
                            "to_char({D}, 'YYYY-Mon')",
                            "coalesce({T}, {T})",
                            "CASE {I} WHEN 1 THEN 'a' WHEN 2 THEN 'bbb' ELSE {T} END"),
            "D",
                    List.of(
                            "({D} + ({I} % 400)::int)",
                            "date_trunc('month', {D})::date", "({D} - interval '1 month')::date", "least({D}, {D})"),
            "B",
                    List.of(
                            "({I} = {I})",
                            "({I} < {I})",
                            "({I} >= {N})",
                            "({T} <= {T})",
                            "({T} = {T})",
                            "({D} > {D})",
                            "({I} BETWEEN {I} AND {I})",
                            "({I} IN (1, 2, 3, 17, 105))",
                            "({I} NOT IN (2, {I}))",
                            "({T} LIKE '%a%')",
                            "({I} IS NULL)",
                            "({T} IS NOT NULL)",
                            "({I} IS DISTINCT FROM {I})",
                            "(NOT {B})",
                            "({B} AND {B})",
                            "({B} OR {B})",
                            "({B} IS NOT TRUE)"));

    private static final Map<String, List<String>> CONSTANTS = Map.of(
            "I", List.of("0", "1", "2", "3", "5", "17", "40", "110"),
            "N", List.of("1.50", "20.00", "333.33"),
            "T", List.of("'ann'::text", "'EU'::text", "'bob'::text"),
            "D", List.of("DATE '2023-06-30'", "DATE '1980-02-29'"),
            "B", List.of("true", "false", "NULL::boolean"));
    private static final Pattern HOLE = Pattern.compile("\\{(.)}");

    private final SplittableRandom random;
    private int aliases;

    private record Source(String table, String alias) {}

    QueryGenerator(long seed) {
        random = new SplittableRandom(seed);
    }

    String next() {
        aliases = 0;
        List<Source> scope = new ArrayList<>();
        String from = from(scope, random.nextInt(4));
        return switch (random.nextInt(7)) {
            case 0 ->
                fill("SELECT {T}, {B}, count(*), sum({I}), avg({N}), max({D}), count(DISTINCT {I})", scope, 1) + from
                        + " GROUP BY 1, 2" + pick("", " HAVING count(*) > 1");
            case 1 -> fill("SELECT count({I}), min({T}), sum({N}) FILTER (WHERE {B}), avg({I})", scope, 2) + from;
            case 2 ->
                fill("SELECT DISTINCT {I}, {T}", scope, 1) + from + " ORDER BY 1" + pick("", " DESC", " NULLS FIRST")
                        + ", 2 LIMIT 7 OFFSET 1";
            case 3 ->
                fill(
                                "SELECT {I}, " + pick("rank()", "dense_rank()", "sum({I})", "count({T})", "max({N})")
                                        + " OVER (PARTITION BY {B} ORDER BY {I}"
                                        + pick("", " DESC", " RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING") + ")",
                                scope,
                                1)
                        + from;
            case 4 -> {
                List<Source> other = new ArrayList<>();
                String second = from(other, 1);
                yield fill("SELECT {I}, {B}", scope, 1)
                        + from
                        + pick(" UNION", " INTERSECT", " EXCEPT")
                        + pick("", " ALL")
                        + fill(" SELECT {I}, {B}", other, 1)
                        + second;
            }
            case 5 -> fill("SELECT {I}, ", scope, 1) + subquery(scope, pick("count(*)", "max({I})", "sum({N})")) + from;
            default -> fill("SELECT {I}, {N}, {T}, {D}, {B}", scope, 3) + from;
        };
    }

    private String from(List<Source> scope, int joins) {
        scope.add(new Source(pick(List.copyOf(COLUMNS.keySet())), "t" + aliases++));
        StringBuilder sql = new StringBuilder(" FROM " + spelling(scope.get(0)));
        for (int i = 0; i < joins; i++) {
            String link = link(scope);
            sql.append(pick(" JOIN ", " JOIN ", " LEFT JOIN ", " LEFT JOIN ", " RIGHT JOIN ", " FULL JOIN "))
                    .append(spelling(scope.get(scope.size() - 1)))
                    .append(" ON ")
                    .append(link)
                    .append(random.nextInt(4) == 0 ? fill(" AND {B}", scope, 1) : "");
        }
        return sql
                + pick(List.<Supplier<String>>of(
                                () -> "",
                                () -> fill(" WHERE {B}", scope, 2),
                                () -> " WHERE " + column("I", scope)
                                        + pick(
                                                " = 3",
                                                " < 9",
                                                " IN (2, 5, 110)",
                                                " BETWEEN 4 AND 11",
                                                " > 50",
                                                " = 2.0",
                                                " <= 7.5"),
                                () -> " WHERE " + column("I", scope) + " = 4 OR " + column("I", scope) + " = 115",
                                () -> " WHERE " + pick("", "NOT ") + "EXISTS " + subquery(scope, "1"),
                                () -> fill(" WHERE {I} ", scope, 0)
                                        + pick("IN ", "NOT IN ", "> ALL ", "<= ANY ")
                                        + subquery(scope, "{I}")))
                        .get();
    }

    /** Returns a table, or a subquery with the same columns. */
    private String spelling(Source source) {
        String filter = fill("{B}", List.of(source), 1);
        String table = source.table() + " " + source.alias();
        return pick(
                table,
                table,
                table,
                "(SELECT * FROM " + table + " WHERE " + filter + ") " + source.alias(),
                "(SELECT DISTINCT * FROM " + table + ") " + source.alias());
    }

    /** Adds a table that is linked to one in the scope, and returns the condition that links them. */
    private String link(List<Source> scope) {
        Source known = pick(scope);
        List<String> link = pick(LINKS.stream()
                .filter(each -> each.subList(0, 2).contains(known.table()))
                .toList());
        boolean left =
                link.get(0).equals(known.table()) && (!link.get(1).equals(known.table()) || random.nextBoolean());
        Source added = new Source(link.get(left ? 1 : 0), "t" + aliases++);
        scope.add(added);
        return link.get(2)
                .replace("<.", (left ? known : added).alias() + ".")
                .replace(">.", (left ? added : known).alias() + ".");
    }

    private String subquery(List<Source> outer, String select) {
        List<Source> scope = new ArrayList<>(outer);
        String link = link(scope);
        List<Source> inner = scope.subList(outer.size(), scope.size());
        return "(SELECT " + fill(select, inner, 1) + " FROM " + spelling(inner.get(0)) + " WHERE "
                + pick(link, link, "true") + fill(pick("", " AND {B}"), scope, 1) + ")";
    }

    private String fill(String template, List<Source> scope, int depth) {
        return HOLE.matcher(template)
                .replaceAll(hole -> Matcher.quoteReplacement(expression(hole.group(1), scope, depth)));
    }

    private String expression(String type, List<Source> scope, int depth) {
        if (depth > 0 && (type.equals("B") || random.nextBoolean())) {
            return fill(pick(RULES.get(type)), scope, depth - 1);
        }
        // The cast keeps a constant from being read as a position in GROUP BY or ORDER BY.
        return random.nextInt(5) == 0
                ? "(" + pick(CONSTANTS.get(type)) + (type.equals("I") ? "::int)" : ")")
                : column(type, scope);
    }

    private String column(String type, List<Source> scope) {
        List<String> columns = scope.stream()
                .flatMap(source -> COLUMNS.get(source.table()).stream()
                        .filter(column -> column.startsWith(type))
                        .map(column -> source.alias() + "." + column.substring(2)))
                .toList();
        return pick(columns.isEmpty() ? CONSTANTS.get(type) : columns);
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
