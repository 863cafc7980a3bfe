package io.reldiff.internal.server.protocol;

import io.reldiff.internal.server.session.Sessions;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Who sent a request, and to where.
 *
 * @param user a dash when the server has no users
 * @param query the properties in the HTTP URL, which is where Avatica's client can give them
 * @param hasGone whether the client has closed its socket; it is asked only while a statement is worked on
 */
public record Caller(String user, String model, Map<String, String> query, BooleanSupplier hasGone) {
    Sessions.Key key(String connection) {
        return new Sessions.Key(user, model, connection);
    }
}
