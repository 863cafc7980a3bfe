package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.generation.Twin;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.model.source.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A database whose tables an application's migrations have made, and that is to get a twin's rows. */
public final class MigratedSchema {
    private static final String REMEDY = " Fit the model again, on a database that has these migrations.";

    private final Twin twin;
    private final JdbcLogin database;
    private final Placement placement;
    private final Differences differences;

    private MigratedSchema(Twin twin, JdbcLogin database, Placement placement) {
        this.twin = twin;
        this.database = database;
        this.placement = placement;
        differences = new Differences(twin.schema(), placement);
    }

    public static MigratedSchema read(Twin twin, JdbcLogin database) throws SQLException {
        try (Connection connection = database.connect(Map.of())) {
            Engine engine = Engine.of(database.dialect(), new Queries(connection));
            return new MigratedSchema(twin, database, new Placement(twin.schema(), engine, true));
        }
    }

    public boolean hasTables() {
        return !placement.target().tables().isEmpty();
    }

    /** Returns the harmless differences from the model's schema, or fails with all of them if any is not harmless. */
    public List<String> differences() {
        if (!differences.errors.isEmpty()) {
            throw new RelDiffException("The model cannot fill the schema that the migrations made. "
                    + String.join(" ", differences.errors) + others() + REMEDY);
        }
        return List.copyOf(differences.notes);
    }

    /** Returns the tables' definitions as text, leaving out names that an engine makes up anew each time. */
    public String outline() {
        return placement.target().tables().stream()
                .map(table ->
                        table.name() + table.columns() + table.candidateKeys().size() + "/"
                                + table.foreignKeys().size() + "/"
                                + table.checks().size() + "/" + table.indexes().size())
                .collect(Collectors.joining("\n"));
    }

    /** Writes the rows, and leaves the migrations' history as it is. */
    public void fill(DatabaseExport.Progress progress) throws SQLException {
        differences();
        try (Connection connection = database.connect(Map.of())) {
            Engine engine = Engine.of(database.dialect(), new Queries(connection));
            try (PausedTriggers triggers = new PausedTriggers(engine)) {
                triggers.pause();
                DatabaseExport.run(twin, database, progress, true);
            } catch (RelDiffException e) {
                throw differences.notes.isEmpty() ? e : new RelDiffException(e.getMessage() + others() + REMEDY, e);
            }
            LooseSequences.advance(engine, placement.bindings());
        }
    }

    private String others() {
        return differences.notes.isEmpty()
                ? ""
                : " These differ from the model too: " + String.join(" ", differences.notes);
    }
}
