package io.reldiff.internal.driver.sql.run;

import io.reldiff.internal.driver.sql.value.QueryException;
import io.reldiff.internal.driver.sql.value.SqlState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops a query that holds ever more rows, before the heap runs out and some other thread of the application meets the
 * error. Sizes are rough, and only decide when to look at the heap itself.
 */
public final class HeapGuard {
    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final long BYTES_PER_LOOK = HEAP / 64;
    private static final double CROWDED = 0.85;
    private static final double FULL = 0.75;

    private long unchecked;

    public static QueryException exhausted() {
        return SqlState.OUT_OF_MEMORY.error("The query must hold more rows than fit in the heap of " + (HEAP >> 20)
                + " MB. Filter it, add a LIMIT, lower the scale or raise -Xmx.");
    }

    void hold(long bytes) {
        unchecked += bytes;
        if (unchecked > BYTES_PER_LOOK) {
            unchecked = 0;
            if (usedShare() > CROWDED) {
                // Only a collection tells what is live from what is garbage.
                System.gc();
                if (usedShare() > FULL) {
                    throw exhausted();
                }
            }
        }
    }

    static long bytesOf(@Nullable Object value) {
        if (value instanceof String text) {
            return 48L + text.length();
        }
        return value instanceof List<?> elements ? 48L + 48L * elements.size() : 40;
    }

    private static double usedShare() {
        return (double) (Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory())
                / HEAP;
    }
}
