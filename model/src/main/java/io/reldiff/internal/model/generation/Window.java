package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.plan.Staging;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.schema.ValueVector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one table in one part: its channels, and its columns as they are decoded. */
final class Window {
    final ShardView view;
    final int table;
    final int start;
    final int size;
    final TableDecoder decoder;
    private final int part;
    private final Map<Integer, ValueVector> columns = new HashMap<>();
    private @Nullable Latent drawn;
    private @Nullable Mended mended;

    /** Names one decoded column in the memory cache. */
    record ColumnKey(int shard, int table, int part, int column) {}

    private record MendedKey(int shard, int table, int firstPart) {}

    Window(ShardView view, int table, int part) {
        this.view = view;
        this.table = table;
        this.part = part;
        start = view.layout().start(table, part);
        size = view.layout().start(table, part + 1) - start;
        decoder = view.generator().decoder(table);
    }

    long firstOrdinal() {
        return view.generator().shards.offset(table, view.shard()) + start;
    }

    /** Returns the channels as the network drew them. */
    Latent drawn() {
        if (drawn == null) {
            Staging staging = view.generator().blueprint.staging();
            int stage = staging.stageOf(table);
            drawn = view.generator()
                    .part(view, stage, part)
                    .tables()
                    .get(staging.stages().get(stage).indexOf(table));
        }
        return drawn;
    }

    /** Returns the channels once the table's guards have passed them. They may reach beyond this window. */
    Mended mended() {
        if (mended == null) {
            mended = decoder.encoding.guards().isEmpty() ? new Mended(start, drawn(), Map.of()) : mend();
        }
        return mended;
    }

    private Mended mend() {
        List<Integer> relations = decoder.encoding.guards().stream()
                .flatMap(guard -> guard instanceof Guard.Unique unique ? Stream.of(unique.relation()) : Stream.empty())
                .distinct()
                .toList();
        ShardGraph.Run run = view.layout().closedRun(table, part, relations);
        Supplier<Mended> mender = () -> new Mender(
                        view,
                        table,
                        view.layout().start(table, run.from()),
                        view.layout().start(table, run.to()))
                .mend();
        return view.generator()
                .memory
                .get(
                        new MendedKey(view.shard(), table, run.from()),
                        Mended.class,
                        mender,
                        Mended::bytes,
                        view.cancellation());
    }

    ColumnKey keyOf(int column) {
        return new ColumnKey(view.generator().shards.home(table, view.shard()), table, part, column);
    }

    ValueVector column(int column) {
        ValueVector values = columns.get(column);
        if (values == null) {
            Supplier<ValueVector> decode = () ->
                    ValueVector.of(decoder.type(column), size, row -> new TwinRow(this, start + row).decode(column));
            values = view.generator()
                    .memory
                    .get(keyOf(column), ValueVector.class, decode, ValueVector::bytes, view.cancellation());
            columns.put(column, values);
        }
        return values;
    }
}
