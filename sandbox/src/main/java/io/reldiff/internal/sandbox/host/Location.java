package io.reldiff.internal.sandbox.host;

import io.reldiff.internal.model.generation.TwinSettings;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.source.JdbcLogin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Where a sandbox is to live. Equal locations share one {@link Host}. */
public sealed interface Location {
    Dialect engine();

    /** Returns the libraries that must be there before it is opened. */
    List<Library> libraries();

    /** Starts or joins the host. */
    Host open() throws IOException;

    /**
     * An engine that this JVM runs.
     *
     * @param cache the cache folder
     * @param cacheBytes the most that templates may take up there
     * @param port for PostgreSQL; 0 for any
     */
    record Embedded(Dialect engine, Path cache, long cacheBytes, int port) implements Location {
        public static Embedded of(Dialect engine, TwinSettings settings, int port) {
            return new Embedded(engine, settings.cacheFolder().toAbsolutePath(), settings.diskBytes(), port);
        }

        @Override
        public List<Library> libraries() {
            return engine == Dialect.H2
                    ? List.of(Library.H2)
                    : List.of(Library.POSTGRESQL_DRIVER, Library.EMBEDDED_POSTGRESQL);
        }

        @Override
        public Host open() throws IOException {
            Shelf shelf = new Shelf(cache.resolve("sandboxes"), cacheBytes);
            if (engine == Dialect.H2) {
                return new EmbeddedH2(shelf);
            }
            // A port that is taken should be told of before the filling, unless a killed JVM's server holds it.
            Workspace.open();
            Cluster.freePort(port);
            return new EmbeddedPostgresql(shelf, port);
        }
    }

    /** A server in a Docker container. */
    record InContainer(Dialect engine, String image) implements Location {
        @Override
        public List<Library> libraries() {
            return engine == Dialect.POSTGRESQL
                    ? List.of(Library.POSTGRESQL_DRIVER, Library.POSTGRESQL_CONTAINER)
                    : List.of(Library.MARIADB_DRIVER, Library.MARIADB_CONTAINER);
        }

        @Override
        public Host open() {
            return Server.open(Container.start(engine, image));
        }
    }

    /** A server that is already running. */
    record Existing(JdbcLogin login) implements Location {
        @Override
        public Dialect engine() {
            return login.dialect();
        }

        @Override
        public List<Library> libraries() {
            return List.of(engine() == Dialect.POSTGRESQL ? Library.POSTGRESQL_DRIVER : Library.MARIADB_DRIVER);
        }

        @Override
        public Host open() {
            return Server.open(login);
        }
    }
}
