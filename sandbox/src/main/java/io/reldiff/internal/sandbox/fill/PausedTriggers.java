package io.reldiff.internal.sandbox.fill;

import io.reldiff.internal.model.schema.Dialect;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Keeps a schema's triggers from firing on the twin's rows, which already hold whatever the source's triggers did. */
final class PausedTriggers implements AutoCloseable {
    private final Engine engine;
    private final List<String> resume = new ArrayList<>();

    PausedTriggers(Engine engine) {
        this.engine = engine;
    }

    void pause() throws SQLException {
        if (engine.dialect() == Dialect.POSTGRESQL) {
            pausePostgres();
        } else if (engine.dialect() == Dialect.MARIADB) {
            pauseMariaDb();
        }
    }

    /** A partition's copy of a trigger follows the trigger of its parent. */
    private void pausePostgres() throws SQLException {
        for (String switching : engine.queries().texts("""
                SELECT 'ALTER TABLE ' || tgrelid::regclass || ' DISABLE TRIGGER ' || quote_ident(tgname)
                FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O' AND tgparentid = 0""")) {
            engine.queries().execute(switching);
            resume.add(switching.replace(" DISABLE TRIGGER ", " ENABLE TRIGGER "));
        }
    }

    /** MariaDB cannot switch a trigger off, so it is dropped and made again. */
    private void pauseMariaDb() throws SQLException {
        for (String name : engine.queries().texts("""
                SELECT trigger_name FROM information_schema.triggers WHERE trigger_schema = DATABASE() ORDER BY action_order""")) {
            List<String> making = new ArrayList<>();
            engine.queries()
                    .forEach(
                            "SHOW CREATE TRIGGER " + engine.quote(name),
                            row -> making.addAll(List.of(
                                    "SET SESSION sql_mode = " + engine.literal(row.getString(2)), row.getString(3))));
            engine.queries().execute("DROP TRIGGER " + engine.quote(name));
            resume.addAll(making);
        }
    }

    @Override
    public void close() throws SQLException {
        for (String sql : resume) {
            engine.queries().execute(sql);
        }
    }
}
