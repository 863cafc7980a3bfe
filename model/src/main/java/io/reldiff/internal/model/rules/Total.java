package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sum over a row's children.
 *
 * @param factors the child's columns whose product is summed; none for a count
 * @param nullWhenChildless whether a row without children holds NULL rather than 0
 */
public record Total(int relation, List<Integer> factors, boolean nullWhenChildless) implements Rule {
    @Override
    public Function<Row, @Nullable Object> bind(Schema schema, int table, int column) {
        ColumnType type = schema.table(table).column(column).type();
        return row -> {
            List<Row> children = row.children(relation);
            if (children.isEmpty() && nullWhenChildless) {
                return null;
            }
            return Magnitudes.toValue(type, children.stream().map(this::term).reduce(BigDecimal.ZERO, BigDecimal::add));
        };
    }

    private BigDecimal term(Row child) {
        BigDecimal product = BigDecimal.ONE;
        for (int factor : factors) {
            product = product.multiply(Objects.requireNonNullElse(Magnitudes.of(child.value(factor)), BigDecimal.ZERO));
        }
        return product;
    }

    @Override
    public List<Integer> inputs() {
        return List.of();
    }

    @Override
    public String describe(Relations relations, int table) {
        Schema schema = relations.schema();
        int child = relations.get(relation).child();
        return factors.isEmpty()
                ? "the number of its rows in " + schema.nameOf(child)
                : "the total of "
                        + factors.stream()
                                .map(factor -> schema.nameOf(child, factor))
                                .collect(Collectors.joining(" * "));
    }
}
