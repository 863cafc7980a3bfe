package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.encoding.Latent;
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
    private @Nullable Mended mendedLate;

    /** Names one decoded column in the memory cache. */
    record ColumnKey(int shard, int table, int part, int column) {}

    private record MendedKey(int shard, int table, int firstPart, boolean late) {}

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
            drawn = view.generator().parts.get(view, table, part);
        }
        return drawn;
    }

    /** Returns the rows once the guards that need no children have passed them. They may reach beyond this window. */
    Mended mended() {
        if (mended == null) {
            mended = decoder.guards(false).isEmpty() ? new Mended(start, drawn(), Map.of()) : mend();
        }
        return mended;
    }

    /** Returns the rows once the guards that read totals of children have passed them too. */
    Mended mendedLate() {
        if (mendedLate == null) {
            mendedLate = mend(part, true, () -> mended().rows(start, size));
        }
        return mendedLate;
    }

    private Mended mend() {
        List<Integer> relations = decoder.guards(false).stream()
                .flatMap(guard -> guard instanceof Guard.Unique unique ? Stream.of(unique.relation()) : Stream.empty())
                .distinct()
                .toList();
        ShardGraph.Run run = view.layout().closedRun(table, part, relations);
        return mend(run.from(), false, () -> {
            int from = view.layout().start(table, run.from());
            Latent joined = decoder.encoding.blank(view.layout().start(table, run.to()) - from);
            for (int row = 0; row < joined.rows(); row += view.windowAt(table, from + row).size) {
                Latent piece = view.windowAt(table, from + row).drawn();
                joined.copy(piece, 0, row, piece.rows());
            }
            return new Mended(from, joined, Map.of());
        });
    }

    private Mended mend(int firstPart, boolean late, Supplier<Mended> before) {
        Supplier<Mended> mender = () -> new Mender(view, table, decoder.guards(late), before.get()).mend();
        return view.generator()
                .memory
                .get(
                        new MendedKey(view.shard(), table, firstPart, late),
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
