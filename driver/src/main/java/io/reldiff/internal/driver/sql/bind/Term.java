package io.reldiff.internal.driver.sql.bind;

import io.reldiff.internal.driver.sql.algebra.Operation;
import io.reldiff.internal.driver.sql.algebra.Rex;
import io.reldiff.internal.model.schema.ColumnType;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A bound expression.
 *
 * @param source the table column that it shows unchanged, if it shows one
 */
public record Term(
        RexNode rex,
        ColumnType type,
        boolean nullable,
        @Nullable Source source) {
    /** A column by its position in the schema. */
    public record Source(int table, int column) {}

    static Term of(RexNode rex, ColumnType type) {
        return new Term(rex, type, true, null);
    }

    static Term constant(@Nullable Object value, ColumnType type) {
        return new Term(Rex.constant(value), type, value == null, null);
    }

    static Term form(Operation operation, ColumnType type, List<Term> operands) {
        return of(Rex.call(operation, rexes(operands)), type);
    }

    static List<RexNode> rexes(List<Term> terms) {
        return terms.stream().map(Term::rex).toList();
    }

    static List<ColumnType> types(List<Term> terms) {
        return terms.stream().map(Term::type).toList();
    }

    Term with(RexNode other) {
        return new Term(other, type, nullable, source);
    }
}
