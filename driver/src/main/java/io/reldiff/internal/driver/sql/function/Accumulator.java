package io.reldiff.internal.driver.sql.function;

import org.jspecify.annotations.Nullable;

/** The running state of an aggregate over one group. Its result may be read at any time, and more rows added after. */
public interface Accumulator {
    /** Adds a row, given as its first and second argument. */
    void add(@Nullable Object first, @Nullable Object second);

    @Nullable
    Object result();
}
