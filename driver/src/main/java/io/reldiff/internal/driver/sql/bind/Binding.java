package io.reldiff.internal.driver.sql.bind;

import io.reldiff.internal.driver.sql.algebra.Operation;
import io.reldiff.internal.driver.sql.algebra.Relations;
import io.reldiff.internal.driver.sql.algebra.Rex;
import io.reldiff.internal.driver.sql.algebra.Step;
import io.reldiff.internal.driver.sql.function.Comparisons;
import io.reldiff.internal.driver.sql.function.Functions;
import io.reldiff.internal.driver.sql.function.Scalar;
import io.reldiff.internal.driver.sql.syntax.Marks;
import io.reldiff.internal.driver.sql.syntax.ParsedQuery;
import io.reldiff.internal.driver.sql.value.Casts;
import io.reldiff.internal.driver.sql.value.Coercion;
import io.reldiff.internal.driver.sql.value.NearMatch;
import io.reldiff.internal.driver.sql.value.QueryException;
import io.reldiff.internal.driver.sql.value.SqlState;
import io.reldiff.internal.driver.sql.value.SqlTypes;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** The binding of one statement: what all its parts share, and what it learns of the parameters. */
public final class Binding {
    private static final int MOST_TERMS = 300_000;

    private final Schema schema;
    private final String currentSchema;
    private final ParsedQuery parsed;
    private final List<ColumnType> given;
    private final List<List<ColumnType>> uses = new ArrayList<>();
    private final Relations relations = new Relations();
    private int slots;
    private int terms;

    /** Takes a type for each parameter, which is unknown where the statement should decide it. */
    public Binding(Schema schema, String currentSchema, ParsedQuery parsed, List<ColumnType> given) {
        this.schema = schema;
        this.currentSchema = currentSchema;
        this.parsed = parsed;
        this.given = given;
        given.forEach(unused -> uses.add(new ArrayList<>()));
    }

    public BoundQuery bind() {
        return new QueryBinder(this).bind(parsed.root(), Environment.EMPTY).typed();
    }

    /** Returns, for each parameter, the types that its uses gave it. */
    public List<List<ColumnType>> parameterUses() {
        return uses.stream().map(List::copyOf).toList();
    }

    public int slotCount() {
        return slots;
    }

    Schema schema() {
        return schema;
    }

    String currentSchema() {
        return currentSchema;
    }

    Relations relations() {
        return relations;
    }

    Marks.@Nullable Mark mark(SqlNode node) {
        return parsed.marks().at(node);
    }

    /** Returns whether the query of a WITH clause may be read more than once. */
    boolean mayRepeat(String name) {
        return parsed.mentions().getOrDefault(name.toUpperCase(Locale.ROOT), 0) > 2;
    }

    int newSlot() {
        return slots++;
    }

    /** Counts an expression that stands in the result more than once, so that nested copies cannot grow unnoticed. */
    Term copied(Term term) {
        countTerm();
        Rex.operands(term.rex()).forEach(operand -> copied(term.with(operand)));
        return term;
    }

    void countTerm() {
        if (++terms > MOST_TERMS) {
            throw SqlState.TOO_COMPLEX.error("The statement expands to more than " + MOST_TERMS + " expressions.");
        }
    }

    Term parameter(SqlDynamicParam node) {
        int number = parsed.parameters().get(node.getIndex());
        return Term.of(Rex.call(new Operation.Parameter(number, given.get(number))), given.get(number));
    }

    /** Converts a term as a CAST does. A literal is converted now, and a parameter without a type takes this one. */
    Term cast(Term term, ColumnType type) {
        Operation operation = Rex.operation(term.rex());
        if (operation instanceof Operation.Parameter parameter
                && SqlTypes.isUnknown(term.type())
                && !SqlTypes.isUnknown(type)) {
            ColumnType plain = SqlTypes.unbounded(type);
            uses.get(parameter.number()).add(plain);
            return cast(Term.of(Rex.call(new Operation.Parameter(parameter.number(), plain)), plain), type);
        }
        if (Coercion.isRelabelling(term.type(), type)) {
            return term.type().equals(type) ? term : new Term(term.rex(), type, term.nullable(), null);
        }
        if (operation instanceof Operation.Constant constant) {
            UnaryOperator<Object> conversion = Casts.between(term.type(), type);
            return Term.constant(constant.value() == null ? null : conversion.apply(constant.value()), type);
        }
        return new Term(
                Rex.call(new Operation.Call(Functions.cast(term.type(), type)), term.rex()),
                type,
                term.nullable(),
                null);
    }

    List<Term> cast(List<Term> terms, List<ColumnType> types) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> cast(terms.get(i), types.get(i)))
                .toList();
    }

    /** Converts terms to the type that holds them all. */
    List<Term> unify(List<Term> terms, String construct) {
        return cast(terms, Collections.nCopies(terms.size(), commonType(Term.types(terms), construct)));
    }

    static ColumnType commonType(List<ColumnType> types, String construct) {
        return Coercion.common(types)
                .orElseThrow(() -> SqlState.DATATYPE_MISMATCH.error(construct + " mixes the types "
                        + describe(types.stream().distinct().toList()) + ". Cast them to one."));
    }

    /** Converts a term that must be of one type already, or be convertible unasked. */
    Term require(Term term, ColumnType type, String construct) {
        if (Coercion.cost(term.type(), type.kind()) >= Coercion.NEVER) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    construct + " needs " + SqlTypes.name(type) + ", not " + SqlTypes.name(term.type()) + ".");
        }
        return cast(term, type);
    }

    Term call(String name, Term... arguments) {
        return call(name, List.of(arguments));
    }

    Term call(String name, List<Term> arguments) {
        return call(resolve(name, Term.types(arguments)), arguments);
    }

    Term call(Scalar function, List<Term> arguments) {
        return Term.form(new Operation.Call(function), function.result(), cast(arguments, function.parameters()));
    }

    static Scalar resolve(String name, List<ColumnType> types) {
        return Functions.resolve(name, types).orElseThrow(() -> undefined(name, types));
    }

    static QueryException undefined(String name, List<ColumnType> types) {
        List<String> known = CallNames.all();
        boolean operator = !Character.isLetter(name.charAt(0));
        String remedy = operator || known.contains(name) ? " A cast may help." : NearMatch.hint(name, known);
        return SqlState.UNDEFINED_FUNCTION.error(
                "There is no " + (operator ? "operator " : "function ") + name + "(" + describe(types) + ")." + remedy);
    }

    private static String describe(List<ColumnType> types) {
        return types.stream().map(SqlTypes::name).collect(Collectors.joining(", "));
    }

    /** Returns a term whose values sort as this one's should. */
    Term sortable(Term term) {
        if (SqlTypes.isEnum(term.type())) {
            return call(Functions.rank(term.type()), List.of(term));
        }
        if (!Comparisons.hasOrder(term.type())) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "Values of type " + SqlTypes.name(term.type()) + " cannot be ordered. Cast them to text.");
        }
        return term;
    }

    /** Returns a term whose values are equal as objects where this one's are equal in SQL. Only jsonb has several spellings. */
    Term identity(Term term) {
        return SqlTypes.isJsonb(groupable(term).type()) ? cast(term, SqlTypes.JSONB_KEY) : term;
    }

    /** Returns the first of each set of equal rows. Takes the types of the first columns, on which any others depend. */
    RelNode distinct(RelNode input, List<ColumnType> types) {
        if (types.stream().noneMatch(SqlTypes::isJsonb)) {
            return Relations.distinct(input);
        }
        int width = Relations.width(input);
        List<RexNode> columns = new ArrayList<>(Rex.columns(0, width));
        for (int i = 0; i < types.size(); i++) {
            columns.add(identity(Term.of(Rex.column(i), types.get(i))).rex());
        }
        Step first = new Step.FirstOfEach(
                IntStream.range(width, columns.size()).boxed().toList());
        return Relations.project(Relations.over(Relations.project(input, columns), first), Rex.columns(0, width));
    }

    static Term groupable(Term term) {
        if (!Comparisons.hasEquality(term.type())) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "Values of type " + SqlTypes.name(term.type()) + " cannot be compared. Cast them to text.");
        }
        return term;
    }
}
