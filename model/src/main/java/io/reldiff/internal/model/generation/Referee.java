package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.rules.Row;
import io.reldiff.internal.model.schema.Magnitudes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tests rows against guards, and remembers the keys of those that it has admitted. */
final class Referee {
    private final TableDecoder decoder;
    private final List<Guard> guards;
    private final Map<Guard, Set<List<Object>>> taken = new HashMap<>();

    Referee(TableDecoder decoder, List<Guard> guards) {
        this.decoder = decoder;
        this.guards = guards;
    }

    List<Guard> broken(Row row) {
        return guards.stream().filter(guard -> breaks(guard, row)).toList();
    }

    boolean breaks(Guard guard, Row row) {
        if (guard instanceof Guard.Holds check) {
            return !decoder.condition(check.sql()).accepts(row::value);
        }
        if (guard instanceof Guard.Present present) {
            return row.value(present.column()) == null;
        }
        if (guard instanceof Guard.Fits formula) {
            return !decoder.condition(formula.sql()).fits(decoder.type(formula.column()), row::value);
        }
        return key((Guard.Unique) guard, row)
                .filter(taken.getOrDefault(guard, Set.of())::contains)
                .isPresent();
    }

    void admit(Row row) {
        for (Guard guard : guards) {
            if (guard instanceof Guard.Unique unique) {
                key(unique, row).ifPresent(taken.computeIfAbsent(guard, fresh -> new HashSet<>())::add);
            }
        }
    }

    /** Returns a row's key, unless the key does not bind the row. Text is compared regardless of case, as some engines do. */
    private Optional<List<Object>> key(Guard.Unique unique, Row row) {
        String where = unique.whereSql();
        if (where != null && !Boolean.TRUE.equals(decoder.condition(where).evaluate(row::value))) {
            return Optional.empty();
        }
        List<Object> key = new ArrayList<>();
        for (int column : unique.columns()) {
            Object value = row.value(column);
            if (value == null) {
                return Optional.empty();
            }
            boolean ownText = value instanceof String && !decoder.isStructural(column);
            key.add(ownText ? value.toString().stripTrailing().toLowerCase(Locale.ROOT) : Magnitudes.comparable(value));
        }
        return Optional.of(key);
    }
}
