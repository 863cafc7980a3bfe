package io.reldiff.internal.model.generation;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Noise;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes a run of sampled rows pass their table's guards, in row order.
 *
 * <p>A row that fails has the channels behind the failing guard replaced: first by those of other sampled rows, which keeps
 * their distribution, then by random ones. It is decoded through its codecs again each time, so every other rule still holds.
 * A clash of unique values that survives all that is ended by nudging one value to the nearest that is free.
 */
final class Mender {
    private static final int BORROWED_DRAWS = 40;
    private static final int ALL_DRAWS = 600;
    private static final int MOST_NUDGES = 1_000_000;

    private final ShardView view;
    private final int table;
    private final TableDecoder decoder;
    private final List<Guard> guards;
    private final Latent drawn;
    private final Mended mended;
    private final List<Set<List<Object>>> seen = new ArrayList<>();

    Mender(ShardView view, int table, int from, int to) {
        this.view = view;
        this.table = table;
        decoder = view.generator().decoder(table);
        guards = decoder.encoding.guards();
        drawn = decoder.encoding.blank(to - from);
        for (int row = from; row < to && decoder.encoding.channels() > 0; ) {
            Window window = view.windowAt(table, row);
            drawn.copy(window.drawn(), 0, row - from, window.size);
            row += window.size;
        }
        mended = new Mended(from, drawn.select(IntStream.range(0, to - from).toArray()), new HashMap<>());
        guards.forEach(guard -> seen.add(new HashSet<>()));
    }

    Mended mend() {
        long address = Noise.at(view.generator().site(table, 0).tableAddress(), -1, view.shard());
        for (int position = 0; position < drawn.rows(); position++) {
            view.cancellation().check();
            int row = mended.start() + position;
            TwinRow candidate = new TwinRow(view.windowAt(table, row), row, mended);
            if (!redraw(candidate, position, Noise.at(address, row))) {
                nudge(candidate, position);
            }
            for (int guard = 0; guard < guards.size(); guard++) {
                if (guards.get(guard) instanceof Guard.Unique unique) {
                    key(unique, candidate).ifPresent(seen.get(guard)::add);
                }
            }
        }
        return mended;
    }

    /** Returns whether the row now passes every guard. If not, it is left as it stood when it failed the fewest. */
    private boolean redraw(TwinRow candidate, int position, long address) {
        List<Guard> failing = failing(candidate);
        if (failing.isEmpty()) {
            return true;
        }
        Latent best = mended.latent().select(new int[] {position});
        int fewest = severity(failing);
        for (int draw = 0; draw < ALL_DRAWS && !failing.isEmpty(); draw++) {
            long choice = Noise.at(address, draw);
            for (int column : failing.get(Noise.below(Noise.at(choice, -2), failing.size()))
                    .adjustable()) {
                if (draw < BORROWED_DRAWS) {
                    borrow(column, position, Noise.below(Noise.at(choice, -1), drawn.rows()));
                } else if (Noise.below(Noise.at(choice, column, -1), 4) > 0) {
                    randomise(column, position, Noise.at(choice, column));
                }
            }
            failing = failing(candidate);
            if (severity(failing) < fewest) {
                fewest = severity(failing);
                best.copy(mended.latent(), position, 0, 1);
            }
        }
        mended.latent().copy(best, 0, position, 1);
        return fewest == 0;
    }

    /** A clash that a nudge can end matters less than any other failure. */
    private int severity(List<Guard> failing) {
        return failing.stream()
                .mapToInt(guard -> guard instanceof Guard.Unique unique && unique.nudged() >= 0 ? 1 : guards.size())
                .sum();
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

    private void nudge(TwinRow candidate, int position) {
        for (int guard = 0; guard < guards.size(); guard++) {
            if (guards.get(guard) instanceof Guard.Unique unique && unique.nudged() >= 0 && fails(guard, candidate)) {
                Object clashing = requireNonNull(candidate.value(unique.nudged()));
                for (int steps = 1; steps < MOST_NUDGES && fails(guard, candidate); steps++) {
                    mended.nudges()
                            .put(
                                    Mended.cell(mended.start() + position, unique.nudged()),
                                    nudged(decoder.type(unique.nudged()), clashing, steps));
                }
            }
        }
    }

    /** Returns a text with a number at its end, or a number or date so many of its type's units on. */
    private static Object nudged(ColumnType type, Object value, int steps) {
        if (value instanceof String text) {
            String suffix = Integer.toString(steps + 1);
            int room = type.precision() == 0 ? text.length() : Math.max(0, type.precision() - suffix.length());
            return text.codePoints()
                            .limit(room)
                            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    + suffix;
        }
        BigDecimal unit = switch (type.kind()) {
            case DATE -> BigDecimal.valueOf(Magnitudes.DAY);
            case TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL -> BigDecimal.valueOf(1_000_000);
            case DECIMAL -> BigDecimal.ONE.movePointLeft(Math.max(0, type.scale()));
            default -> BigDecimal.ONE;
        };
        return Magnitudes.toValue(
                type,
                Objects.requireNonNullElse(Magnitudes.of(value), BigDecimal.ZERO)
                        .add(unit.multiply(BigDecimal.valueOf(steps))));
    }

    private List<Guard> failing(TwinRow candidate) {
        return IntStream.range(0, guards.size())
                .filter(guard -> fails(guard, candidate))
                .mapToObj(guards::get)
                .toList();
    }

    private boolean fails(int guard, TwinRow candidate) {
        if (guards.get(guard) instanceof Guard.Holds check) {
            return !decoder.condition(check.sql()).accepts(candidate::value);
        }
        return key((Guard.Unique) guards.get(guard), candidate)
                .filter(seen.get(guard)::contains)
                .isPresent();
    }

    /** Returns a row's key, unless the key does not bind the row. Text is compared as the least strict collation would. */
    private Optional<List<Object>> key(Guard.Unique unique, TwinRow candidate) {
        String where = unique.whereSql();
        if (where != null && !Boolean.TRUE.equals(decoder.condition(where).evaluate(candidate::value))) {
            return Optional.empty();
        }
        List<Object> key = new ArrayList<>();
        for (int column : unique.columns()) {
            Object value = candidate.value(column);
            if (value == null) {
                return Optional.empty();
            }
            key.add(
                    value instanceof String text
                            ? text.stripTrailing().toLowerCase(Locale.ROOT)
                            : Magnitudes.comparable(value));
        }
        return Optional.of(key);
    }
}
