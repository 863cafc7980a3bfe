package io.reldiff.internal.model.expression;

import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an expression is read against, and what has been met in it so far. It also folds constants. */
final class Scope {
    /** A function that gives NULL when any argument is NULL, and so never sees one. */
    @FunctionalInterface
    interface Strict {
        @Nullable
        Object apply(Arguments arguments);
    }

    /** A function that sees NULL arguments. */
    @FunctionalInterface
    interface Lenient {
        @Nullable
        Object apply(List<@Nullable Object> arguments);
    }

    private final Table table;
    private final Dialect dialect;
    private final SqlText text;
    private final Set<Integer> columns = new TreeSet<>();
    private final List<Term.Constant> constants = new ArrayList<>();
    private final List<Pattern> patterns = new ArrayList<>();

    Scope(Table table, Dialect dialect, SqlText text) {
        this.table = table;
        this.dialect = dialect;
        this.text = text;
    }

    Table table() {
        return table;
    }

    Dialect dialect() {
        return dialect;
    }

    SqlText text() {
        return text;
    }

    /** Returns the position of the column that a name stands for, or -1. An exact match comes before one of another case. */
    int position(String spelled) {
        String name = text.name(spelled);
        List<String> names = table.columns().stream().map(Column::name).toList();
        return names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                        .filter(at -> names.get(at).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }

    Term column(int position) {
        columns.add(position);
        ColumnType type = table.column(position).type();
        return row -> Values.inward(type, row.apply(position), dialect);
    }

    Term constant(@Nullable Object value) {
        Term.Constant constant = new Term.Constant(value);
        constants.add(constant);
        return constant;
    }

    void met(Pattern pattern) {
        patterns.add(pattern);
    }

    Term strict(List<Term> arguments, Strict function) {
        return lenient(
                arguments, values -> values.contains(null) ? null : function.apply(new Arguments(values, dialect)));
    }

    Term lenient(List<Term> arguments, Lenient function) {
        Term call = row -> {
            List<@Nullable Object> values = new ArrayList<>(arguments.size());
            for (Term argument : arguments) {
                values.add(argument.on(row));
            }
            return function.apply(values);
        };
        if (!arguments.stream().allMatch(Term.Constant.class::isInstance)) {
            return call;
        }
        // The arguments were the last to be met, so they lie at the end.
        constants
                .subList(Math.max(0, constants.size() - arguments.size()), constants.size())
                .clear();
        return constant(call.on(position -> null));
    }

    List<Integer> columns() {
        return List.copyOf(columns);
    }

    List<Object> literals() {
        return constants.stream()
                .map(constant -> Values.outward(constant.value()))
                .<Object>flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    List<Pattern> patterns() {
        return List.copyOf(patterns);
    }
}
