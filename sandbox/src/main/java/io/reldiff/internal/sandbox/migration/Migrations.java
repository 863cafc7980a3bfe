package io.reldiff.internal.sandbox.migration;

import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.sandbox.host.Library;
import java.util.List;
import java.util.Objects;

/** An application's migrations. */
public sealed interface Migrations {
    Library library();

    /** Runs them on an empty database, and returns the name and checksum of each. */
    List<String> run(JdbcLogin database);

    /** Takes Flyway's locations, separated by commas, or the name of a Flyway configuration file. */
    record ByFlyway(String locations) implements Migrations {
        @Override
        public Library library() {
            return Library.FLYWAY;
        }

        @Override
        public List<String> run(JdbcLogin database) {
            return FlywayRun.migrate(locations, database, applicationLoader());
        }
    }

    /** Takes the path of Liquibase's changelog, which may start with {@code classpath:}. */
    record ByLiquibase(String changelog) implements Migrations {
        @Override
        public Library library() {
            return Library.LIQUIBASE;
        }

        @Override
        public List<String> run(JdbcLogin database) {
            return LiquibaseRun.migrate(changelog, database, applicationLoader());
        }
    }

    private static ClassLoader applicationLoader() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Migrations.class.getClassLoader());
    }
}
