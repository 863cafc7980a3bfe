package io.reldiff.internal.report.data;

/** One of the two databases that are compared. */
public enum Side {
    REAL,
    SYNTHETIC
}
