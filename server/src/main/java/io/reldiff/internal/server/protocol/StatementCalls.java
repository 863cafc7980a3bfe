package io.reldiff.internal.server.protocol;

import io.reldiff.internal.driver.jdbc.JdbcError;
import io.reldiff.internal.driver.jdbc.JdbcParameterMetaData;
import io.reldiff.internal.driver.jdbc.JdbcResultSetMetaData;
import io.reldiff.internal.driver.sql.ResultColumn;
import io.reldiff.internal.driver.wire.Envelope;
import io.reldiff.internal.driver.wire.Extension;
import io.reldiff.internal.driver.wire.WireValues;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.server.session.Limits;
import io.reldiff.internal.server.session.OpenResult;
import io.reldiff.internal.server.session.Session;
import io.reldiff.internal.server.session.Sessions;
import java.io.IOException;
import java.security.SecureRandom;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.proto.Common.StatementHandle;
import org.apache.calcite.avatica.proto.Common.TypedValue;
import org.apache.calcite.avatica.proto.Requests.CloseStatementRequest;
import org.apache.calcite.avatica.proto.Requests.CreateStatementRequest;
import org.apache.calcite.avatica.proto.Requests.ExecuteBatchRequest;
import org.apache.calcite.avatica.proto.Requests.ExecuteRequest;
import org.apache.calcite.avatica.proto.Requests.FetchRequest;
import org.apache.calcite.avatica.proto.Requests.PrepareAndExecuteBatchRequest;
import org.apache.calcite.avatica.proto.Requests.PrepareAndExecuteRequest;
import org.apache.calcite.avatica.proto.Requests.PrepareRequest;
import org.apache.calcite.avatica.proto.Requests.SyncResultsRequest;
import org.apache.calcite.avatica.proto.Responses.CloseStatementResponse;
import org.apache.calcite.avatica.proto.Responses.CreateStatementResponse;
import org.apache.calcite.avatica.proto.Responses.ExecuteResponse;
import org.apache.calcite.avatica.proto.Responses.FetchResponse;
import org.apache.calcite.avatica.proto.Responses.PrepareResponse;
import org.apache.calcite.avatica.proto.Responses.ResultSetResponse;

/** Prepares and runs queries, and hands out their rows. */
final class StatementCalls {
    private final Sessions sessions;
    private final Semaphore running;

    /** Starts anywhere, so that a client which outlives a restart is not given an id that it still has. */
    private final AtomicInteger ids = new AtomicInteger(new SecureRandom().nextInt());

    StatementCalls(Sessions sessions, Limits limits) {
        this.sessions = sessions;
        running = new Semaphore(limits.running());
    }

    void addTo(Calls calls) {
        calls.add(
                CreateStatementRequest.getDefaultInstance(),
                CreateStatementRequest::getConnectionId,
                (session, request) -> Envelope.of(CreateStatementResponse.newBuilder()
                        .setConnectionId(request.message().getConnectionId())
                        .setStatementId(newId())
                        .build()));
        calls.add(
                CloseStatementRequest.getDefaultInstance(),
                CloseStatementRequest::getConnectionId,
                (session, request) -> {
                    session.closeStatement(request.message().getStatementId());
                    return Envelope.of(CloseStatementResponse.getDefaultInstance());
                });
        calls.add(PrepareRequest.getDefaultInstance(), PrepareRequest::getConnectionId, counted(this::prepare));
        calls.add(
                PrepareAndExecuteRequest.getDefaultInstance(),
                PrepareAndExecuteRequest::getConnectionId,
                counted(this::run));
        calls.add(
                ExecuteRequest.getDefaultInstance(),
                request -> request.getStatementHandle().getConnectionId(),
                counted(this::runPrepared));
        calls.add(FetchRequest.getDefaultInstance(), FetchRequest::getConnectionId, counted(StatementCalls::fetch));
        calls.add(ExecuteBatchRequest.getDefaultInstance(), StatementCalls::refuseBatch);
        calls.add(PrepareAndExecuteBatchRequest.getDefaultInstance(), StatementCalls::refuseBatch);
        calls.add(SyncResultsRequest.getDefaultInstance(), request -> {
            throw JdbcError.NOT_SUPPORTED.exception("A lost result cannot be resumed. Run the query again.");
        });
    }

    int newId() {
        return ids.incrementAndGet() & Integer.MAX_VALUE;
    }

    /** Keeps threads free for the requests that close, and for the health route. */
    private <T> Calls.SessionHandler<T> counted(Calls.SessionHandler<T> handler) {
        return (session, request) -> {
            if (!running.tryAcquire()) {
                throw JdbcError.SERVER_FULL.exception(
                        "The server is running as many statements as it may. Try again later.");
            }
            try {
                return handler.answer(session, request);
            } finally {
                running.release();
            }
        };
    }

    private static Envelope refuseBatch(Calls.Request<?> request) throws SQLException {
        throw JdbcError.READ_ONLY.exception("A batch writes, and the database is read-only.");
    }

    private static Extension.Scope scope(Calls.Request<?> request, long maxRows) throws IOException {
        return request.envelope()
                .extension(Extension.Scope.class)
                .orElse(new Extension.Scope(null, Math.max(0, maxRows)));
    }

    private Envelope prepare(Session session, Calls.Request<PrepareRequest> request) throws IOException, SQLException {
        String sql = request.message().getSql();
        try (PreparedStatement prepared = session.prepare(sql, scope(request, 0).schema())) {
            List<ResultColumn> columns =
                    prepared.getMetaData().unwrap(JdbcResultSetMetaData.class).columns();
            List<ColumnType> parameters = prepared.getParameterMetaData()
                    .unwrap(JdbcParameterMetaData.class)
                    .types();
            if (session.isExact()) {
                return Envelope.of(PrepareResponse.getDefaultInstance(), new Extension.Shape(columns, parameters));
            }
            return Envelope.of(PrepareResponse.newBuilder()
                    .setStatement(StatementHandle.newBuilder()
                            .setConnectionId(request.message().getConnectionId())
                            .setId(newId())
                            .setSignature(StockTypes.signature(sql, columns, parameters)))
                    .build());
        }
    }

    private Envelope run(Session session, Calls.Request<PrepareAndExecuteRequest> request)
            throws IOException, SQLException {
        PrepareAndExecuteRequest message = request.message();
        Extension.Scope scope = scope(request, message.getMaxRowsTotal());
        return execute(
                session,
                StatementHandle.newBuilder()
                        .setConnectionId(message.getConnectionId())
                        .setId(message.getStatementId())
                        .build(),
                new Session.Query(message.getSql(), scope.schema(), List.of(), scope.maxRows()),
                message.getFirstFrameMaxSize(),
                request.caller());
    }

    private Envelope runPrepared(Session session, Calls.Request<ExecuteRequest> request)
            throws IOException, SQLException {
        ExecuteRequest message = request.message();
        if (message.getParameterValuesList().stream().anyMatch(TypedValue::getImplicitlyNull)) {
            throw JdbcError.PARAMETER_NOT_SET.exception("A parameter has no value. Set it first.");
        }
        Extension.Scope scope = scope(request, 0);
        String sql = message.getStatementHandle().getSignature().getSql();
        return execute(
                session,
                message.getStatementHandle(),
                new Session.Query(
                        sql, scope.schema(), WireValues.readAll(message.getParameterValuesList()), scope.maxRows()),
                message.getFirstFrameMaxSize(),
                request.caller());
    }

    private Envelope execute(Session session, StatementHandle handle, Session.Query query, int frameRows, Caller caller)
            throws SQLException {
        sessions.checkServing();
        return session.execute(handle.getId(), query, caller.hasGone(), result -> {
            ResultSetResponse.Builder first = firstFrame(handle, result, frameRows, session.isExact());
            if (!session.isExact()) {
                first.setSignature(StockTypes.signature(query.sql(), result.columns(), List.of()).toBuilder()
                        .addAllParameters(handle.getSignature().getParametersList()));
            }
            return Envelope.of(
                    ExecuteResponse.newBuilder().addResults(first).build(),
                    session.isExact() ? new Extension.Shape(result.columns(), List.of()) : null);
        });
    }

    static ResultSetResponse.Builder firstFrame(StatementHandle handle, OpenResult result, int rows, boolean exact)
            throws SQLException {
        return ResultSetResponse.newBuilder()
                .setConnectionId(handle.getConnectionId())
                .setStatementId(handle.getId())
                .setUpdateCount(-1)
                .setFirstFrame(Frames.next(result, rows, exact));
    }

    private static Envelope fetch(Session session, Calls.Request<FetchRequest> request) throws SQLException {
        FetchRequest message = request.message();
        return session.fetch(
                message.getStatementId(),
                message.getOffset(),
                request.caller().hasGone(),
                result -> Envelope.of(FetchResponse.newBuilder()
                        .setFrame(Frames.next(result, message.getFrameMaxSize(), session.isExact()))
                        .build()));
    }
}
