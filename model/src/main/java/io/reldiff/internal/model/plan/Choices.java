package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.Dangling;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.UnknownTableException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a plan file asks for. Whatever it leaves out is decided from the source. */
public record Choices(List<TableChoice> tables) {
    public static final Choices NONE = new Choices(List.of());

    /** A line of a plan file, to blame for a mistake. */
    public record Origin(String file, int line) {
        RelDiffException fault(String message) {
            return new RelDiffException(file + ", line " + line + ": " + message);
        }
    }

    /** What becomes of a table. */
    public enum Treatment {
        AUTO,
        LEARN,
        KEEP,
        SKIP
    }

    /** The choices for one table. */
    public record TableChoice(
            String name,
            Origin origin,
            Treatment treatment,
            Dangling dangling,
            List<ColumnChoice> columns,
            List<KeyChoice> keys,
            List<ForeignKeyChoice> foreignKeys,
            List<CheckChoice> checks) {
        Optional<ColumnChoice> column(String column) {
            return columns.stream()
                    .filter(choice -> choice.name().equals(column))
                    .findFirst();
        }
    }

    /**
     * A column's role.
     *
     * @param kind what to make up, for the role {@code text}
     */
    public record ColumnChoice(
            String name,
            Origin origin,
            String role,
            @Nullable String kind) {}

    /** A primary or unique key to add. */
    public record KeyChoice(Origin origin, boolean primary, List<String> columns) {}

    /**
     * A foreign key to add.
     *
     * @param parentColumns empty for the parent's primary key
     */
    public record ForeignKeyChoice(Origin origin, List<String> columns, String parent, List<String> parentColumns) {}

    /** A condition, in SQL, that every row must meet. */
    public record CheckChoice(Origin origin, String sql) {}

    TableChoice table(String name) {
        return tables.stream()
                .filter(choice -> choice.name().equals(name))
                .findFirst()
                .orElseGet(() -> new TableChoice(
                        name,
                        new Origin("", 0),
                        Treatment.AUTO,
                        Dangling.AUTO,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of()));
    }

    /** Adds the line of the plan file, if that is where a table that does not exist was named. */
    public RelDiffException blame(UnknownTableException failure) {
        return skippedTables().contains(failure.table())
                ? table(failure.table()).origin().fault(String.valueOf(failure.getMessage()))
                : failure;
    }

    /** Returns the tables that need not be read at all. */
    public List<String> skippedTables() {
        return tables.stream()
                .filter(choice -> choice.treatment() == Treatment.SKIP)
                .map(TableChoice::name)
                .toList();
    }
}
