package io.reldiff.internal.model.rules;

import io.reldiff.internal.model.expression.RowExpression;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Schema;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression that the source declares: a generated column, or a CHECK that equates a column with it. */
public record Formula(String sql, List<Integer> inputs) implements Rule {
    @Override
    public Function<Row, @Nullable Object> bind(Schema schema, int table, int column) {
        ColumnType type = schema.table(table).column(column).type();
        RowExpression expression = RowExpression.parse(schema.table(table), schema.dialect(), sql)
                .orElseThrow(() -> new RelDiffException(schema.nameOf(table, column)
                        + ": its formula is not understood by this version. Fit the model again."));
        return row -> expression.evaluateAs(type, row::value);
    }

    @Override
    public String describe(Relations relations, int table) {
        return "computed as " + sql;
    }
}
