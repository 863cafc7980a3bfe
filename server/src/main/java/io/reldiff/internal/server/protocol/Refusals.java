package io.reldiff.internal.server.protocol;

import io.reldiff.internal.driver.wire.Envelope;
import io.reldiff.internal.driver.wire.Extension;
import io.reldiff.internal.server.session.Sessions;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import org.apache.calcite.avatica.proto.Common.Severity;
import org.apache.calcite.avatica.proto.Responses.ErrorResponse;

/** Failures as clients see them: a message and a SQLState, and never a stack trace. */
public final class Refusals {
    /** Avatica's client speaks JSON unless it is told otherwise, and could not read any other answer. */
    public static final String OF_JSON = """
            {"response": "error", "exceptions": [], "errorCode": -1, "sqlState": "08P01", "severity": "ERROR",
             "errorMessage": "This server speaks only protobuf. Add ;serialization=protobuf to the URL."}
            """;

    private Refusals() {}

    public static Envelope of(SQLException failure) {
        int code = failure instanceof Sessions.MissingException
                ? Extension.MISSING_CONNECTION
                : failure instanceof SQLTimeoutException ? Extension.TIMED_OUT : -1;
        return Envelope.of(ErrorResponse.newBuilder()
                .setErrorMessage(String.valueOf(failure.getMessage()))
                .setSqlState(failure.getSQLState())
                .setErrorCode(code)
                .setSeverity(Severity.ERROR_SEVERITY)
                .setHasExceptions(true)
                .build());
    }
}
