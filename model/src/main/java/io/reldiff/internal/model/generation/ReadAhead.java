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
        int table = current.table;
        ShardView view = current.view;
        int row = current.start;
        long endInShard = end - (current.firstOrdinal() - current.start);
        for (int ahead = 0;
                ahead <= depth
                        && depth > 0
                        && costly.length > 0
                        && row < Math.min(endInShard, view.graph().rows(table));
                ahead++) {
            // Each task has a view of its own, because a view is not safe for two threads.
            Window next =
                    new ShardView(generator, view.shard(), view.layout(), view.cancellation()).windowAt(table, row);
            if (!Arrays.stream(costly).allMatch(column -> generator.memory.contains(next.keyOf(column)))) {
                submit(next.keyOf(-1), () -> Arrays.stream(costly).forEach(next::column));
            }
            row += next.size;
        }
        int following = view.shard() + 1;
        if (depth > 0
                && costly.length > 0
                && row >= view.graph().rows(table)
                && row < endInShard
                && following < generator.shards.count(table)) {
            Window.ColumnKey first = new Window.ColumnKey(following, table, 0, costly[0]);
            if (!generator.memory.contains(first)) {
                submit(
                        first,
                        () -> Arrays.stream(costly)
                                .forEach(ShardView.of(generator, following, view.cancellation())
                                        .windowAt(table, 0)::column));
            }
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
