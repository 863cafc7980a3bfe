package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.schema.Schema;

/**
 * An order that holds between a column and another, wherever both have a value.
 *
 * @param below whether the other column is the lower one
 * @param strict whether the two are never equal
 */
public record Bound(ColumnRef other, boolean below, boolean strict) {
    public String describe(Schema schema) {
        return (below ? ">" : "<") + (strict ? " " : "= ") + other.nameIn(schema);
    }
}
