package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.rules.Row;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One shard as a single piece of work sees it. It holds on to whatever it has fetched, so that the work finishes in a bounded
 * number of samplings however small the cache is. It is not safe for two threads.
 */
final class ShardView implements Population {
    private final Generator generator;
    private final int shard;
    private final Cancellation cancellation;
    private final ShardGraph layout;
    private final Map<Long, Window> windows = new HashMap<>();
    private @Nullable ShardView first;

    ShardView(Generator generator, int shard, ShardGraph layout, Cancellation cancellation) {
        this.generator = generator;
        this.shard = shard;
        this.cancellation = cancellation;
        this.layout = layout;
    }

    static ShardView of(Generator generator, int shard, Cancellation cancellation) {
        return new ShardView(generator, shard, generator.graph(shard, cancellation), cancellation);
    }

    Generator generator() {
        return generator;
    }

    int shard() {
        return shard;
    }

    Cancellation cancellation() {
        return cancellation;
    }

    ShardGraph layout() {
        return layout;
    }

    /** Returns the rows of a table in the part that holds a row. */
    Window windowAt(int table, int row) {
        int part = layout.partOf(table, row);
        return windows.computeIfAbsent(
                (long) part * generator.blueprint.relations().tables() + table, fresh -> new Window(this, table, part));
    }

    /** Returns a row, of this shard or of a table that shards share. */
    Row row(int table, int row) {
        return new TwinRow(home(table).windowAt(table, row), row);
    }

    @Override
    public KeyGraph graph() {
        return layout.graph();
    }

    @Override
    public int community(int table, int row) {
        return layout.community(table, row);
    }

    @Override
    public ShardView home(int table) {
        // Every shard knows the lookup tables whole, so only the other shared tables need the first.
        if (shard == 0 || generator.blueprint.staging().extents().get(table) != Extent.ONCE) {
            return this;
        }
        if (first == null) {
            first = of(generator, 0, cancellation);
        }
        return first;
    }

    @Override
    public Finished finished(int table, int row) {
        Window window = windowAt(table, row);
        return new Finished(window.drawn(), row - window.start);
    }
}
