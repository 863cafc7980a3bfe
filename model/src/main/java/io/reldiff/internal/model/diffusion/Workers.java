package io.reldiff.internal.model.diffusion;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import io.reldiff.internal.model.schema.RelDiffException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** Runs tasks side by side and waits for them all. */
final class Workers {
    private Workers() {}

    /** Returns the results in order, or throws what the first task to fail threw. */
    static <T> List<T> runAll(ExecutorService pool, List<Callable<T>> tasks) {
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> task : pool.invokeAll(tasks)) {
                results.add(task.get());
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RelDiffException("Training was interrupted.", e);
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        }
    }
}
