package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Table;
import io.reldiff.internal.model.schema.ValueText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says that another column of the row decides whether this one is NULL.
 *
 * @param values the other column's values, as text, for which this one is NULL
 * @param inverted whether it is NULL for every value but those
 */
public record NullWhen(int source, List<@Nullable String> values, boolean inverted) {
    public Predicate<Row> bind(Table table) {
        ColumnType type = table.column(source).type();
        Set<@Nullable Object> listed = new HashSet<>();
        values.forEach(text -> listed.add(text == null ? null : Magnitudes.comparable(ValueText.parse(type, text))));
        return row -> {
            Object value = row.value(source);
            return listed.contains(value == null ? null : Magnitudes.comparable(value)) != inverted;
        };
    }
}
