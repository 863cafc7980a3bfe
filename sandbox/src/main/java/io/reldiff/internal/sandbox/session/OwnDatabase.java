package io.reldiff.internal.sandbox.session;

import io.reldiff.internal.driver.jdbc.JdbcError;
import io.reldiff.internal.driver.jdbc.embedded.ModelUrl;
import io.reldiff.internal.driver.jdbc.embedded.SandboxService;
import io.reldiff.internal.model.generation.Twin;
import io.reldiff.internal.model.generation.Twins;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.sandbox.fill.DatabaseExport;
import io.reldiff.internal.sandbox.fill.MigratedSchema;
import io.reldiff.internal.sandbox.host.Log;
import java.sql.SQLException;

/** Fills a database that the user has started: the tables that their migrations made, or else the source's. */
public final class OwnDatabase {
    private OwnDatabase() {}

    /** Takes the URL of a virtual database. */
    public static void fill(JdbcLogin database, String url) throws SQLException {
        if (!url.startsWith(ModelUrl.PREFIX) || SandboxService.answers(url)) {
            throw JdbcError.CANNOT_CONNECT.exception("Give the URL of a virtual database, such as " + ModelUrl.PREFIX
                    + "shop.reldiff?seed=1, without an engine's name: the container decides the engine.");
        }
        if (database.dialect() != Dialect.POSTGRESQL && database.dialect() != Dialect.MARIADB) {
            throw JdbcError.NOT_SUPPORTED.exception(
                    "Cannot fill " + database + ". Give a container of PostgreSQL, MariaDB or MySQL.");
        }
        DatabaseExport.Progress silent = (table, done, all) -> {};
        try {
            Twin twin = Twins.open(ModelUrl.parse(url, null).settings());
            MigratedSchema schema = MigratedSchema.read(twin, database);
            if (schema.hasTables()) {
                schema.differences().forEach(Log::warn);
                schema.fill(silent);
            } else {
                DatabaseExport.run(twin, database, silent).warnings().forEach(Log::warn);
            }
        } catch (RelDiffException e) {
            throw JdbcError.CANNOT_CONNECT.exception(String.valueOf(e.getMessage()), e);
        }
    }
}
