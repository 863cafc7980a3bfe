package io.reldiff.internal.model.generation;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Noise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes a run of sampled rows pass their table's guards, in row order.
 *
 * <p>A row that fails has the channels behind the failing guard replaced: first by those of other sampled rows, which keeps
 * their distribution, then by random ones. It is decoded through its codecs again each time, so every other rule still holds.
 * If that is not enough, what the schema declares outranks what was discovered, and values are overwritten: for a check, by
 * those of another row or by the check's own literals; for a unique key, by the next value that is free.
 */
final class Mender {
    private static final int BORROWED_DRAWS = 40;
    private static final int ALL_DRAWS = 600;
    private static final int MOST_DONORS = 200;
    private static final int MOST_NUDGES = 1_000_000;

    private final ShardView view;
    private final int table;
    private final TableDecoder decoder;
    private final Referee referee;
    private final Latent drawn;
    private final Mended mended;

    /** Takes the rows as they stand, which it leaves unchanged. */
    Mender(ShardView view, int table, List<Guard> guards, Mended before) {
        this.view = view;
        this.table = table;
        decoder = view.generator().decoder(table);
        referee = new Referee(decoder, guards);
        drawn = before.latent();
        mended = new Mended(
                before.start(),
                drawn.select(IntStream.range(0, drawn.rows()).toArray()),
                new HashMap<>(before.overwritten()));
    }

    Mended mend() {
        long address = Noise.at(view.generator().site(table, 0).tableAddress(), -1, view.shard());
        for (int position = 0; position < drawn.rows(); position++) {
            view.cancellation().check();
            TwinRow candidate = row(position);
            long own = Noise.at(address, (long) mended.start() + position);
            if (!redraw(candidate, position, own)) {
                overwrite(candidate, position, own);
            }
            referee.admit(candidate);
        }
        return mended;
    }

    private TwinRow row(int position) {
        int row = mended.start() + position;
        return new TwinRow(view.windowAt(table, row), row, mended);
    }

    /** Returns whether the row now passes every guard. If not, it is left as it stood when it failed the fewest. */
    private boolean redraw(TwinRow candidate, int position, long address) {
        List<Guard> failing = referee.broken(candidate);
        if (failing.isEmpty()) {
            return true;
        }
        Latent best = mended.latent().select(new int[] {position});
        int fewest = failing.size();
        for (int draw = 0;
                draw < ALL_DRAWS
                        && failing.stream()
                                .anyMatch(guard -> !guard.adjustable().isEmpty());
                draw++) {
            long choice = Noise.at(address, draw);
            for (int column : failing.get(Noise.below(Noise.at(choice, -2), failing.size()))
                    .adjustable()) {
                if (draw < BORROWED_DRAWS) {
                    borrow(column, position, Noise.below(Noise.at(choice, -1), drawn.rows()));
                } else if (Noise.below(Noise.at(choice, column, -1), 4) > 0) {
                    randomise(column, position, Noise.at(choice, column));
                }
            }
            failing = referee.broken(candidate);
            if (failing.size() < fewest) {
                fewest = failing.size();
                best.copy(mended.latent(), position, 0, 1);
            }
        }
        mended.latent().copy(best, 0, position, 1);
        return fewest == 0;
    }

    private void borrow(int column, int position, int donor) {
        TableEncoding.ColumnEncoding channels = decoder.encoding.columns().get(column);
        channels.numberChannels()
                .forEach(channel -> mended.latent().setNumber(position, channel, drawn.number(donor, channel)));
        channels.labelChannels()
                .forEach(channel -> mended.latent().setLabel(position, channel, drawn.label(donor, channel)));
    }

    private void randomise(int column, int position, long address) {
        TableEncoding.ColumnEncoding channels = decoder.encoding.columns().get(column);
        channels.numberChannels()
                .forEach(channel -> mended.latent()
                        .setNumber(position, channel, (float) Noise.gaussian(Noise.at(address, 0, channel))));
        channels.labelChannels()
                .forEach(channel -> mended.latent()
                        .setLabel(
                                position,
                                channel,
                                Noise.below(
                                        Noise.at(address, 1, channel),
                                        decoder.encoding.labelSizes()[channel])));
    }

    private void overwrite(TwinRow candidate, int position, long address) {
        for (Guard guard : referee.broken(candidate)) {
            if (!(guard instanceof Guard.Unique)) {
                overwriteForCheck(guard, candidate, position, address);
            }
        }
        for (Guard guard : referee.broken(candidate)) {
            for (int column : guard instanceof Guard.Unique ? guard.replaceable() : List.<Integer>of()) {
                Object clashing = requireNonNull(candidate.value(column));
                for (int steps = 1; steps < MOST_NUDGES && referee.breaks(guard, candidate); steps++) {
                    mended.overwritten()
                            .put(
                                    cell(position, column),
                                    Optional.of(Nudges.apply(decoder.type(column), clashing, steps)));
                }
            }
        }
    }

    private void overwriteForCheck(Guard guard, TwinRow candidate, int position, long address) {
        for (int attempt = 0;
                attempt < Math.min(MOST_DONORS, 4 * drawn.rows()) && referee.breaks(guard, candidate);
                attempt++) {
            TwinRow donor = row(Noise.below(Noise.at(address, -1, attempt), drawn.rows()));
            Map<Long, Optional<Object>> values = new HashMap<>();
            guard.replaceable()
                    .forEach(column -> values.put(cell(position, column), Optional.ofNullable(donor.value(column))));
            tryValues(values, candidate);
        }
        for (int column : guard instanceof Guard.Holds ? guard.replaceable() : List.<Integer>of()) {
            ColumnType type = decoder.type(column);
            List<Object> literals =
                    decoder.condition(((Guard.Holds) guard).sql()).literalsAs(type);
            int[] order = Noise.permutation(address, literals.size());
            for (int steps : Magnitudes.measures(type.kind()) ? new int[] {0, 1, -1} : new int[] {0}) {
                for (int next = 0; next < order.length && referee.breaks(guard, candidate); next++) {
                    Object literal = literals.get(order[next]);
                    tryValues(
                            Map.of(
                                    cell(position, column),
                                    Optional.of(steps == 0 ? literal : Nudges.apply(type, literal, steps))),
                            candidate);
                }
            }
        }
    }

    /** Overwrites some cells, and undoes that unless the row then breaks fewer checks. */
    private void tryValues(Map<Long, Optional<Object>> values, TwinRow candidate) {
        long before = brokenChecks(candidate);
        Map<Long, Optional<Object>> earlier = new HashMap<>();
        values.forEach((cell, value) ->
                Optional.ofNullable(mended.overwritten().put(cell, value)).ifPresent(old -> earlier.put(cell, old)));
        if (brokenChecks(candidate) >= before) {
            values.keySet().forEach(mended.overwritten()::remove);
            mended.overwritten().putAll(earlier);
        }
    }

    private long brokenChecks(TwinRow candidate) {
        return referee.broken(candidate).stream()
                .filter(guard -> !(guard instanceof Guard.Unique))
                .count();
    }

    private long cell(int position, int column) {
        return Mended.cell(mended.start() + position, column);
    }
}
