package io.reldiff.internal.driver.sql;

/** A function that SQL can call, for a client's lists. */
public record FunctionInfo(String name, Group group) {
    /** JDBC's four groups, and one for the aggregate and window functions. */
    public enum Group {
        NUMERIC,
        STRING,
        TIME,
        SYSTEM,
        AGGREGATE
    }
}
