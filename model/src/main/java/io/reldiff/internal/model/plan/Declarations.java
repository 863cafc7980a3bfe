package io.reldiff.internal.model.plan;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.expression.RowExpression;
import io.reldiff.internal.model.schema.Check;
import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.Key;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Spelling;
import io.reldiff.internal.model.schema.Table;
import io.reldiff.internal.model.source.DeclaredKeys;
import io.reldiff.internal.model.source.SourceData;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Applies what a plan file says of the schema itself: keys and checks to add, and columns to leave out. */
final class Declarations {
    private Declarations() {}

    static SourceData apply(SourceData read, Choices choices) {
        List<Choices.TableChoice> tables = choices.tables().stream()
                .filter(choice -> choice.treatment() != Choices.Treatment.SKIP)
                .toList();
        SourceData data = read;
        // Primary keys come first, because a foreign key may leave its parent's columns unsaid.
        for (Choices.TableChoice choice : tables) {
            int table = table(data, choice.name(), choice.origin());
            for (Choices.KeyChoice key : choice.keys()) {
                data = withKey(data, table, key);
            }
        }
        for (Choices.TableChoice choice : tables) {
            int table = table(data, choice.name(), choice.origin());
            for (Choices.ForeignKeyChoice key : choice.foreignKeys()) {
                data = withForeignKey(data, table, key);
            }
            for (Choices.CheckChoice check : choice.checks()) {
                data = withCheck(data, table, check);
            }
        }
        for (Choices.TableChoice choice : tables) {
            int table = table(data, choice.name(), choice.origin());
            for (Choices.ColumnChoice column : choice.columns()) {
                int position = columns(data, table, List.of(column.name()), column.origin())
                        .get(0);
                data = column.role().equals("skip")
                        ? ColumnRemoval.without(data, table, position, column.origin())
                        : data;
            }
        }
        return data;
    }

    private static SourceData withKey(SourceData data, int table, Choices.KeyChoice key) {
        List<Integer> columns = columns(data, table, key.columns(), key.origin());
        return blamed(
                key.origin(),
                () -> key.primary()
                        ? DeclaredKeys.withPrimaryKey(data, table, columns)
                        : DeclaredKeys.withUniqueKey(data, table, columns));
    }

    private static SourceData withForeignKey(SourceData data, int table, Choices.ForeignKeyChoice key) {
        List<Integer> columns = columns(data, table, key.columns(), key.origin());
        int parent = table(data, key.parent(), key.origin());
        Key primary = data.schema().table(parent).primaryKey();
        if (key.parentColumns().isEmpty() && primary == null) {
            throw key.origin().fault(key.parent() + " has no primary key. Name its columns under parent_columns.");
        }
        List<Integer> targets = key.parentColumns().isEmpty()
                ? requireNonNull(primary).columns()
                : columns(data, parent, key.parentColumns(), key.origin());
        return blamed(key.origin(), () -> DeclaredKeys.withForeignKey(data, table, columns, parent, targets));
    }

    private static SourceData withCheck(SourceData data, int position, Choices.CheckChoice check) {
        Table table = data.schema().table(position);
        RowExpression condition = RowExpression.parse(table, data.schema().dialect(), check.sql())
                .orElseThrow(() -> check.origin()
                        .fault("this check is not understood. Write a SQL condition on the columns of " + table.name()
                                + ", such as \"price >= 0\"."));
        long broken = IntStream.range(0, data.rows(position))
                .filter(row -> !condition.accepts(
                        column -> data.column(position, column).get(row)))
                .count();
        if (broken > 0) {
            throw check.origin()
                    .fault(broken + " rows of " + table.name() + " break this check. Mend them or the check.");
        }
        List<Check> checks = new ArrayList<>(table.checks());
        checks.add(new Check(table.name() + "_plan_check" + (checks.size() + 1), check.sql()));
        List<Table> tables = new ArrayList<>(data.schema().tables());
        tables.set(position, table.withKeys(table.primaryKey(), table.uniqueKeys(), table.foreignKeys(), checks));
        return new SourceData(data.schema().withTables(tables), data.tables(), data.warnings());
    }

    private static SourceData blamed(Choices.Origin origin, Supplier<SourceData> edit) {
        try {
            return edit.get();
        } catch (RelDiffException e) {
            throw origin.fault(String.valueOf(e.getMessage()));
        }
    }

    private static int table(SourceData data, String name, Choices.Origin origin) {
        List<String> names = IntStream.range(0, data.schema().tables().size())
                .mapToObj(data.schema()::nameOf)
                .toList();
        if (!names.contains(name)) {
            throw origin.fault("there is no table " + Spelling.quoted(name) + "." + Spelling.hint(name, names));
        }
        return names.indexOf(name);
    }

    private static List<Integer> columns(SourceData data, int table, List<String> wanted, Choices.Origin origin) {
        List<String> names =
                data.schema().table(table).columns().stream().map(Column::name).toList();
        for (String name : wanted) {
            if (!names.contains(name)) {
                throw origin.fault(data.schema().nameOf(table) + " has no column " + Spelling.quoted(name) + "."
                        + Spelling.hint(name, names));
            }
        }
        return wanted.stream().map(names::indexOf).toList();
    }
}
