package io.reldiff.internal.model.generation;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.reldiff.internal.model.schema.Background;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Samples and decodes, on other threads, the slices that a scan is about to read. */
final class ReadAhead {
    /** In a smaller cache, a slice could be evicted before the scan gets to it. */
    private static final long LEAST_BYTES_PER_THREAD = 8L << 20;

    private static final int ALL_COLUMNS = -1;

    private final Generator generator;
    private final int depth;
    private final ThreadPoolExecutor workers;
    private final Set<Window.ColumnKey> pending = ConcurrentHashMap.newKeySet();

    ReadAhead(Generator generator, TwinSettings settings) {
        this.generator = generator;
        int threads = (int) Math.max(1, Math.min(settings.threads(), settings.memoryBytes() / LEAST_BYTES_PER_THREAD));
        depth = threads == 1 ? 0 : 2 * threads;
        workers = new ThreadPoolExecutor(
                threads,
                threads,
                5,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new ThreadFactoryBuilder()
                        .setDaemon(true)
                        .setNameFormat("reldiff-sampler-%d")
                        .build());
        workers.allowCoreThreadTimeOut(true);
    }

    void after(Window current, int[] columns, long end) {
        int[] costly = Arrays.stream(columns)
                .filter(column -> !current.decoder.isStructural(column))
                .toArray();
        if (depth == 0 || costly.length == 0) {
            return;
        }
        int table = current.table;
        long ordinal = current.firstOrdinal();
        ShardView view = current.view;
        int row = current.start;
        for (int ahead = 0; ahead <= depth && ordinal < end; ahead++) {
            if (row == view.graph().rows(table)) {
                int following = view.shard() + 1;
                if (following == generator.shards.count(table)) {
                    return;
                }
                if (!generator.graphs.isAtHand(following)) {
                    open(following, table, costly, view.cancellation());
                    return;
                }
                view = ShardView.of(generator, following, view.cancellation());
                row = 0;
            }
            // Each task has a view of its own, because a view is not safe for two threads.
            Window next =
                    new ShardView(generator, view.shard(), view.layout(), view.cancellation()).windowAt(table, row);
            if (!Arrays.stream(costly).allMatch(column -> generator.memory.contains(next.keyOf(column)))) {
                submit(next.keyOf(ALL_COLUMNS), () -> Arrays.stream(costly).forEach(next::column));
            }
            row += next.size;
            ordinal += next.size;
        }
    }

    /** Has a worker draw a shard's graph, which the scan must not wait for, and then its first slice. */
    private void open(int shard, int table, int[] columns, Cancellation cancellation) {
        if (!generator.memory.contains(new Window.ColumnKey(shard, table, 0, columns[0]))) {
            submit(
                    new Window.ColumnKey(shard, table, 0, ALL_COLUMNS),
                    () -> Arrays.stream(columns)
                            .forEach(
                                    ShardView.of(generator, shard, cancellation).windowAt(table, 0)::column));
        }
    }

    private void submit(Window.ColumnKey key, Runnable work) {
        if (pending.add(key)) {
            workers.execute(() -> {
                try {
                    Background.beforeExit(work);
                } catch (RuntimeException | OutOfMemoryError | StackOverflowError ignored) {
                    // The scan meets the same failure when it gets here, and reports it.
                } finally {
                    pending.remove(key);
                }
            });
        }
    }
}
