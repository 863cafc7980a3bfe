package io.reldiff.internal.model.schema;

/** A CHECK constraint: its condition alone, in the source's dialect. */
public record Check(String name, String sql) {}
