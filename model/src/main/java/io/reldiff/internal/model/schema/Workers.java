package io.reldiff.internal.model.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.Collections;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs one piece of work on several threads at once. */
public final class Workers {
    private Workers() {}

    /** Returns when every thread has finished, and then throws what the first to fail threw. */
    public static void runOnEach(int threads, Runnable work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Object> task : pool.invokeAll(Collections.nCopies(threads, Executors.callable(work)))) {
                task.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RelDiffException("The fit was interrupted.", e);
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
