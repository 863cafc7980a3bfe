package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Schema;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value repeated from another column of the row, or from an ancestor. */
public record Copy(ColumnRef from) implements Rule {
    @Override
    public Function<Row, @Nullable Object> bind(Schema schema, int table, int column) {
        ColumnType type = schema.table(table).column(column).type();
        boolean sameType = type.equals(from.declaration(schema).type());
        return row -> sameType ? from.valueIn(row) : fitted(type, Magnitudes.convert(type, from.valueIn(row)));
    }

    private static @Nullable Object fitted(ColumnType type, @Nullable Object value) {
        if (value instanceof String text
                && type.precision() > 0
                && text.codePointCount(0, text.length()) > type.precision()) {
            return text.substring(0, text.offsetByCodePoints(0, type.precision()));
        }
        return value;
    }

    @Override
    public List<Integer> inputs() {
        return from.inRow().toList();
    }

    @Override
    public String describe(Relations relations, int table) {
        return "copied from " + from.nameIn(relations.schema());
    }
}
