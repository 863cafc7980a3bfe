package io.reldiff.internal.driver.sql.bind;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.driver.sql.algebra.Operation;
import io.reldiff.internal.driver.sql.algebra.Relations;
import io.reldiff.internal.driver.sql.algebra.Rex;
import io.reldiff.internal.driver.sql.syntax.Marks;
import io.reldiff.internal.driver.sql.value.Numbers;
import io.reldiff.internal.driver.sql.value.SqlState;
import io.reldiff.internal.driver.sql.value.SqlTypes;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.fun.SqlCase;

/** Binds the expressions of one scope. Aggregates and window functions stay in them, for {@link SelectBinder} to lift out. */
final class ExpressionBinder {
    static final String UNNAMED = "?column?";

    final Binding binding;
    final Scope scope;
    private final List<SqlNode> windows;

    ExpressionBinder(Binding binding, Scope scope, List<SqlNode> windows) {
        this.binding = binding;
        this.scope = scope;
        this.windows = windows;
    }

    List<Term> bindAll(List<? extends SqlNode> nodes) {
        List<Term> terms = new ArrayList<>();
        for (SqlNode node : nodes) {
            terms.add(bind(node));
        }
        return terms;
    }

    Term bind(SqlNode node) {
        return field(node).term();
    }

    Term condition(SqlNode node, String construct) {
        return binding.require(bind(node), SqlTypes.BOOLEAN, construct);
    }

    /** Binds an expression, with the name that PostgreSQL gives its column. */
    Field field(SqlNode node) {
        binding.countTerm();
        if (node instanceof SqlIdentifier identifier) {
            if (identifier.isStar()) {
                throw SqlState.unsupported("A star inside an expression");
            }
            return scope.column(identifier.names);
        }
        if (node instanceof SqlLiteral literal) {
            return new Field(UNNAMED, literal(literal));
        }
        if (node instanceof SqlDynamicParam parameter) {
            return new Field(UNNAMED, binding.parameter(parameter));
        }
        if (!(node instanceof SqlCall call)) {
            throw SqlState.unsupported("This kind of expression");
        }
        if (call.isA(SqlKind.QUERY)) {
            return subquery(call, Operation.Subquery.Shape.SCALAR, terms -> single(terms));
        }
        return switch (call.getKind()) {
            case ITEM -> subscript(call);
            case OTHER_FUNCTION, OVER, FILTER, WITHIN_GROUP -> new CallBinder(this, call, windows).bind();
            case CASE -> new Field("case", branches((SqlCase) call));
            case EXISTS ->
                new Field(
                        "exists",
                        subquery(
                                        call.operand(0),
                                        Operation.Subquery.Shape.EXISTS,
                                        terms -> Term.constant(true, SqlTypes.BOOLEAN))
                                .term());
            case ARRAY_QUERY_CONSTRUCTOR ->
                new Field(
                        "array",
                        subquery(call.operand(0), Operation.Subquery.Shape.ARRAY, terms -> single(terms))
                                .term());
            case ARRAY_VALUE_CONSTRUCTOR -> new Field("array", binding.call("[,]", bindAll(call.getOperandList())));
            case PLUS, MINUS, TIMES, DIVIDE, MOD -> new Field(UNNAMED, new OperatorChain(this, call).bind());
            case MINUS_PREFIX -> new Field(UNNAMED, binding.call("-", bind(call.operand(0))));
            case PLUS_PREFIX -> new Field(UNNAMED, bind(call.operand(0)));
            default -> new Field(UNNAMED, new PredicateBinder(this).bind(call));
        };
    }

    /** Binds a subquery, whose columns are first made into the one value of each of its rows. */
    Field subquery(SqlNode node, Operation.Subquery.Shape shape, Function<List<Term>, Term> value) {
        Correlation correlation = new Correlation(scope, binding);
        BoundQuery query = new QueryBinder(binding)
                .bind(node, scope.environment().inside(correlation))
                .typed();
        Term each = value.apply(query.terms());
        RelNode rows = Relations.project(query.node(), List.of(each.rex()));
        RexNode rex = Rex.call(Operation.Subquery.of(shape, rows, correlation.slots()), correlation.values());
        return new Field(
                query.fields().get(0).name(),
                Term.of(rex, shape == Operation.Subquery.Shape.ARRAY ? ColumnType.arrayOf(each.type()) : each.type()));
    }

    private static Term single(List<Term> columns) {
        if (columns.size() != 1) {
            throw SqlState.SYNTAX_ERROR.error(
                    "A subquery that stands for a value must have one column, not " + columns.size() + ".");
        }
        return columns.get(0);
    }

    private Term literal(SqlLiteral literal) {
        if (binding.mark(literal) instanceof Marks.Text text) {
            return Term.constant(text.value(), SqlTypes.UNKNOWN);
        }
        if (literal instanceof SqlNumericLiteral number) {
            BigDecimal value = Numbers.numeric(number.getValueAs(BigDecimal.class));
            if (!number.isExact() || value.scale() > 0 || value.unscaledValue().bitLength() >= Long.SIZE) {
                return Term.constant(value, SqlTypes.NUMERIC);
            }
            return Term.constant(
                    value.longValue(),
                    Numbers.fits(Kind.INTEGER, value.longValue()) ? SqlTypes.INTEGER : SqlTypes.BIGINT);
        }
        if (literal.getValue() instanceof Boolean truth) {
            return Term.constant(truth, SqlTypes.BOOLEAN);
        }
        if (literal.getValue() != null) {
            throw SqlState.SYNTAX_ERROR.error("An operator lacks one of its operands.");
        }
        return Term.constant(null, SqlTypes.UNKNOWN);
    }

    private Field subscript(SqlCall call) {
        Field base = field(call.operand(0));
        Marks.Mark mark = binding.mark(call.operand(1));
        if (mark instanceof Marks.Cast cast) {
            return new Field(
                    base.name().equals(UNNAMED) ? SqlTypes.name(cast.type()) : base.name(),
                    binding.cast(base.term(), cast.type()));
        }
        return mark == Marks.Flag.PARENTHESES
                ? base
                : new Field(base.name(), binding.call("[]", base.term(), bind(call.operand(1))));
    }

    private Term branches(SqlCase node) {
        List<Term> results = bindAll(node.getThenOperands());
        results.add(bind(requireNonNull(node.getElseOperand())));
        results = binding.unify(results, "CASE");
        List<Term> operands = new ArrayList<>();
        for (SqlNode when : node.getWhenOperands()) {
            Term condition = condition(when, "WHEN");
            // The parser copies the operand of a simple CASE into each branch, where it would be drawn afresh.
            if (!operands.isEmpty() && when.getKind() == SqlKind.EQUALS && Rex.isVolatile(condition.rex())) {
                throw SqlState.unsupported("Comparing random() in several branches of a CASE");
            }
            Term result = results.get(operands.size() / 2);
            operands.add(condition);
            operands.add(result);
        }
        operands.add(results.get(results.size() - 1));
        return Term.form(Operation.Form.CASE, results.get(0).type(), operands);
    }

    /** Returns a term, unless it has a call that only a select list may have. */
    static Term plain(Term term, String clause) {
        if (Rex.contains(term.rex(), Grouping::isAggregate)) {
            throw SqlState.GROUPING_ERROR.error("An aggregate function is not allowed in " + clause + ".");
        }
        return unwindowed(term, clause);
    }

    static Term unwindowed(Term term, String clause) {
        if (Rex.contains(term.rex(), Operation.Over.class::isInstance)) {
            throw SqlState.WINDOWING_ERROR.error(
                    "A window function is not allowed in " + clause + ". Compute it in a subquery.");
        }
        if (Rex.contains(term.rex(), operation -> operation == Operation.Pending.EACH)) {
            throw SqlState.unsupported("A function that returns rows, in " + clause + ",");
        }
        return term;
    }
}
