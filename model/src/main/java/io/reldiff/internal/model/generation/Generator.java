package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.artifact.ModelFile;
import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Processor;
import io.reldiff.internal.model.encoding.Site;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all readers of one twin share: its shards, their graphs and parts, and the decoders of its tables. */
final class Generator {
    final Blueprint blueprint;
    final Shards shards;
    final MemoryCache memory;
    final ShardGraphs graphs;
    final Parts parts;
    private final long seed;
    private final DiskCache disk;
    private final Map<Integer, TableDecoder> decoders = new ConcurrentHashMap<>();

    Generator(ModelFile file, TwinSettings settings, Processor processor, Caches caches) {
        seed = settings.seed();
        blueprint = file.model().blueprint();
        shards = new Shards(blueprint, settings.scale());
        memory = caches.memory.of(file.checksum() + "/" + seed + "/" + settings.scale());
        disk = caches.disk;
        graphs = new ShardGraphs(blueprint, shards, file.checksum(), settings, memory, disk);
        parts = new Parts(file, blueprint, seed, processor, caches, memory);
    }

    Site site(int table, int column) {
        return new Site(blueprint.relations(), table, column, seed);
    }

    TableDecoder decoder(int table) {
        return decoders.computeIfAbsent(
                table, fresh -> new TableDecoder(blueprint.encodings().get(table), column -> site(table, column)));
    }

    ShardGraph graph(int shard, Cancellation cancellation) {
        return graphs.get(shard, cancellation);
    }

    Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("graphs_sampled", graphs.sampled());
        parts.report(counters);
        memory.report(counters);
        disk.report(counters);
        return Collections.unmodifiableMap(counters);
    }

    List<String> warnings() {
        return disk.warning().stream().toList();
    }
}
