package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.artifact.ModelFile;
import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Processor;
import io.reldiff.internal.model.diffusion.Sampler;
import io.reldiff.internal.model.diffusion.presets.Presets;
import io.reldiff.internal.model.encoding.Site;
import io.reldiff.internal.model.schema.Noise;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples the graphs and parts of one twin, each at most once while the caches hold it. */
final class Generator {
    final Blueprint blueprint;
    final Shards shards;
    final MemoryCache memory;
    final ShardGraphs graphs;
    private final ModelFile file;
    private final long seed;
    private final Processor processor;
    private final DiskCache disk;
    private final Semaphore cores;
    private final Map<Integer, Sampler> samplers = new ConcurrentHashMap<>();
    private final Map<Integer, TableDecoder> decoders = new ConcurrentHashMap<>();
    private final LongAdder partsSampled = new LongAdder();
    private final LongAdder rowsSampled = new LongAdder();

    private record PartKey(int shard, int stage, int part) {}

    Generator(ModelFile file, TwinSettings settings, Processor processor) {
        this(file, settings, processor, new Caches(settings));
    }

    Generator(ModelFile file, TwinSettings settings, Processor processor, Caches caches) {
        this.processor = processor;
        this.file = file;
        seed = settings.seed();
        blueprint = file.model().blueprint();
        shards = new Shards(blueprint, settings.scale());
        memory = caches.memory.of(file.checksum() + "/" + seed + "/" + settings.scale());
        disk = caches.disk;
        cores = caches.cores;
        graphs = new ShardGraphs(blueprint, shards, file.checksum(), settings, memory, disk);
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

    Part part(ShardView view, int stage, int part) {
        return memory.get(
                new PartKey(view.shard(), stage, part),
                Part.class,
                () -> load(view, stage, part),
                Part::bytes,
                view.cancellation());
    }

    private Part load(ShardView view, int stage, int part) {
        List<Integer> tables = blueprint.staging().stages().get(stage);
        List<int[]> rows = tables.stream()
                .map(table -> IntStream.range(
                                view.layout().start(table, part), view.layout().start(table, part + 1))
                        .toArray())
                .toList();
        Part blank = new Part(IntStream.range(0, tables.size())
                .mapToObj(
                        member -> blueprint.encodings().get(tables.get(member)).blank(rows.get(member).length))
                .toList());
        // The last bits of a sampled number may differ between platforms, so they do not share entries.
        String key = Stream.of(
                        Part.SAMPLING_VERSION,
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        file.checksum(),
                        seed,
                        view.shard(),
                        shards.share(view.shard()),
                        stage,
                        part)
                .map(String::valueOf)
                .collect(Collectors.joining("/"));
        Optional<ByteBuffer> stored = disk.read(key, blank.storedLength());
        if (stored.isPresent()) {
            return blank.restore(stored.get());
        }
        Part sampled = new Part(sampler(stage)
                .sample(view, rows, Noise.at(seed, view.shard(), 1), new Cores(cores, view.cancellation())));
        partsSampled.increment();
        rowsSampled.add(rows.stream().mapToInt(own -> own.length).sum());
        disk.write(key, sampled.store());
        return sampled;
    }

    private Sampler sampler(int stage) {
        return samplers.computeIfAbsent(
                stage, fresh -> Presets.sampler(blueprint, stage, file.model().networks(), processor));
    }

    Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("graphs_sampled", graphs.sampled());
        counters.put("parts_sampled", partsSampled.sum());
        counters.put("rows_sampled", rowsSampled.sum());
        memory.report(counters);
        disk.report(counters);
        return Collections.unmodifiableMap(counters);
    }

    List<String> warnings() {
        return disk.warning().stream().toList();
    }
}
