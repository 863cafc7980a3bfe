package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.Table;
import java.util.stream.Stream;

/** Knows the tables in which Flyway and Liquibase record the migrations that have run. */
final class History {
    private History() {}

    static boolean is(Table table) {
        return isFlyways(table) || table.name().matches("(?i)databasechangelog(lock)?");
    }

    /** Goes by the columns, because the name is a setting. */
    static boolean isFlyways(Table table) {
        return Stream.of("installed_rank", "installed_on", "checksum")
                .allMatch(name -> Placement.column(table, name).isPresent());
    }
}
