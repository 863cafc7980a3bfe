package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.schema.Noise;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/**
 * The graphs of one twin's shards. The first is kept on disk too, because nearly every process begins with it, when drawing is
 * slowest. The others would crowd out parts, which cost far more.
 */
final class ShardGraphs {
    private final Blueprint blueprint;
    private final Shards shards;
    private final long seed;
    private final int threads;
    private final MemoryCache memory;
    private final DiskCache disk;
    private final String diskKey;
    private final LongAdder sampled = new LongAdder();

    private record GraphKey(int shard) {}

    ShardGraphs(
            Blueprint blueprint,
            Shards shards,
            String checksum,
            TwinSettings settings,
            MemoryCache memory,
            DiskCache disk) {
        this.blueprint = blueprint;
        this.shards = shards;
        seed = settings.seed();
        threads = settings.threads();
        this.memory = memory;
        this.disk = disk;
        diskKey = String.join(
                "/",
                Integer.toString(Part.SAMPLING_VERSION),
                "graph",
                checksum,
                Long.toString(seed),
                shards.share(0).toString());
    }

    ShardGraph get(int shard, Cancellation cancellation) {
        return memory.get(
                new GraphKey(shard),
                ShardGraph.class,
                () -> shard == 0 ? first() : later(shard, cancellation),
                ShardGraph::bytes,
                cancellation);
    }

    private ShardGraph first() {
        Optional<ByteBuffer> stored = disk.read(diskKey, 0, ShardGraph.mostStoredBytes(blueprint));
        if (stored.isPresent()) {
            return ShardGraph.restore(blueprint.relations(), stored.get());
        }
        sampled.increment();
        ShardGraph graph = ShardLayout.sample(blueprint, Noise.at(seed, 0, 0), shards.share(0), false, null, threads);
        if (disk.accepts(graph.storedLength())) {
            disk.write(diskKey, graph.store());
        }
        return graph;
    }

    private ShardGraph later(int shard, Cancellation cancellation) {
        ShardGraph first = blueprint.staging().extents().contains(Extent.ONCE) ? get(0, cancellation) : null;
        sampled.increment();
        return ShardLayout.sample(blueprint, Noise.at(seed, shard, 0), shards.share(shard), true, first, threads);
    }

    boolean isAtHand(int shard) {
        return memory.contains(new GraphKey(shard));
    }

    /** Returns whether the first graph is in neither cache, so that most likely no row is. */
    boolean isCold() {
        return !isAtHand(0) && !disk.contains(diskKey);
    }

    long sampled() {
        return sampled.sum();
    }
}
