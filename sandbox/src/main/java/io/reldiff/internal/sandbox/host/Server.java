package io.reldiff.internal.sandbox.host;

import io.reldiff.internal.model.rules.Copy;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.JdbcLogin;
import io.reldiff.internal.model.source.Queries;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A running PostgreSQL or MariaDB server, which others may be using.
 *
 * <p>Each database made here is named {@code reldiff_OWNER_N} and carries a mark in its comment; nothing without both is ever
 * dropped. The owner is a random number, on which this JVM holds a lock in the server. The server lets go of the lock when the JVM
 * dies, and so tells the next JVM, on any machine, which databases to sweep up. The rest are dropped at exit, templates included.
 */
final class Server implements Host, AutoCloseable {
    private static final Pattern NAME = Pattern.compile("reldiff_([0-9a-f]{14})_\\d+");
    private static final Pattern ADDRESS = Pattern.compile("(jdbc:[a-z:-]+//[^/?]*)[^?]*(.*)", Pattern.DOTALL);
    private static final int SECONDS_BETWEEN_PINGS = 20;
    private static final int MOST_AWAITING_REMOVAL = 4;

    private final JdbcLogin login;
    private final Commands commands;
    private final String owner = Secrets.hex(7);
    private final AtomicLong serial = new AtomicLong();
    private final Map<String, Template> templates = new ConcurrentHashMap<>();
    /** It holds the lock. */
    private final Line making;
    /** Dropping takes as long as cloning, so it is done on the side. */
    private final Line dropping;

    private final Semaphore backlog = new Semaphore(MOST_AWAITING_REMOVAL);
    private final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor(Server::daemon);
    private final ExecutorService spares = Executors.newSingleThreadExecutor(Server::daemon);

    private Server(JdbcLogin login) {
        this.login = login;
        commands = login.dialect() == Dialect.POSTGRESQL ? new PostgresqlCommands() : new MariaDbCommands();
        making = new Line(login, session -> commands.claim(session, HexFormat.fromHexDigitsToLong(owner)));
        dropping = new Line(login, session -> {});
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "reldiff-sandbox-server");
        thread.setDaemon(true);
        return thread;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static Server open(JdbcLogin login) {
        if (!ADDRESS.matcher(login.url()).matches()) {
            throw new RelDiffException(
                    "The host " + login + " names no server. Give a URL such as "
                            + "jdbc:postgresql://localhost:5432/postgres?user=postgres or jdbc:mariadb://localhost:3306/?user=root.");
        }
        Server server = new Server(login);
        try {
            server.making.run(server::sweep);
        } catch (SQLException e) {
            // The cause is left off, as a driver's exception may hold the whole URL.
            throw new RelDiffException("Cannot use the server " + login + ": " + login.explain(e)
                    + " Check the URL, the user and the password.");
        }
        // An idle session may be cut off, and its lock with it.
        server.background.scheduleWithFixedDelay(
                () -> server.quietly(server.making, session -> {}),
                SECONDS_BETWEEN_PINGS,
                SECONDS_BETWEEN_PINGS,
                TimeUnit.SECONDS);
        return Exit.closing(server);
    }

    private void sweep(Queries session) throws SQLException {
        for (Map.Entry<String, String> database : marked(session).entrySet()) {
            if (!commands.isAlive(session, HexFormat.fromHexDigitsToLong(database.getValue()))) {
                // It may belong to another user of the server.
                quietly(making, same -> commands.drop(same, database.getKey()));
            }
        }
    }

    /** Returns the owner of each database that has our kind of name and our mark. */
    private Map<String, String> marked(Queries session) throws SQLException {
        Map<String, String> owners = new TreeMap<>();
        session.forEach(commands.listing(), row -> {
            Matcher name = NAME.matcher(row.getString(1));
            if (name.matches() && Commands.mark(name.group()).equals(row.getString(2))) {
                owners.put(name.group(), name.group(1));
            }
        });
        return owners;
    }

    @Override
    public Optional<Template> find(String key) {
        return Optional.ofNullable(templates.get(key));
    }

    @Override
    public Draft draft() {
        String name = newName();
        make(name, session -> commands.create(session, name));
        return new DatabaseDraft(name);
    }

    /** Takes the name of a database that has been sealed. */
    Template template(String name) {
        return new Spare(() -> copyOf(name), spares);
    }

    private Copy copyOf(String template) {
        String name = newName();
        make(name, session -> commands.copy(session, template, name));
        return new Copy(loginTo(name), () -> remove(name));
    }

    private String newName() {
        return "reldiff_" + owner + "_" + serial.incrementAndGet();
    }

    private void make(String name, Line.Work work) {
        try {
            making.run(work);
        } catch (SQLException e) {
            throw new RelDiffException("Cannot make the database " + name + " on " + login + ": " + login.explain(e)
                    + " Check that the user may create databases, and that the server has room.");
        }
    }

    private JdbcLogin loginTo(String database) {
        return new JdbcLogin(
                ADDRESS.matcher(login.url()).replaceFirst("$1/" + database + "$2"),
                login.user(),
                login.password(),
                List.of());
    }

    private void remove(String name) {
        backlog.acquireUninterruptibly();
        background.execute(() -> {
            try {
                quietly(dropping, session -> commands.drop(session, name));
            } finally {
                backlog.release();
            }
        });
    }

    private void quietly(Line line, Line.Work work) {
        try {
            line.run(work);
        } catch (SQLException e) {
            Log.warn("Cannot tidy the sandboxes on " + login + ": " + login.explain(e));
        } catch (RelDiffException exiting) {
            // The exit has dropped everything.
            return;
        }
    }

    /** Drops every database of this JVM. Nothing can be made between the listing and the end. */
    @Override
    public void close() throws SQLException {
        dropping.close();
        quietly(making, session -> {
            for (Map.Entry<String, String> database : marked(session).entrySet()) {
                if (database.getValue().equals(owner)) {
                    commands.drop(session, database.getKey());
                }
            }
            making.close();
        });
    }

    /** A database on the server that is being filled. */
    private final class DatabaseDraft implements Draft {
        private final String name;
        private boolean kept;

        DatabaseDraft(String name) {
            this.name = name;
        }

        @Override
        public JdbcLogin login() {
            return loginTo(name);
        }

        @Override
        public Template keep(String key) {
            make(name, session -> commands.seal(session, name, login()));
            Template template = template(name);
            templates.put(key, template);
            kept = true;
            return template;
        }

        @Override
        public void close() {
            if (!kept) {
                remove(name);
            }
        }
    }
}
