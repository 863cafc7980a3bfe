package io.reldiff.internal.model.expression;

import com.fasterxml.jackson.databind.JsonNode;
import io.reldiff.internal.model.schema.Dialect;
import io.reldiff.internal.model.schema.Interval;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.CollateExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.IntervalExpression;
import net.sf.jsqlparser.expression.JsonExpression;
import net.sf.jsqlparser.expression.SignedExpression;

/** Translates the operators that compute: arithmetic, concatenation, and those on arrays and JSON. */
record OperatorTranslator(Scope scope, Translator translator) {
    Optional<Term> term(Expression node) {
        if (node instanceof BinaryExpression binary) {
            List<Term> sides = translator.terms(List.of(binary.getLeftExpression(), binary.getRightExpression()));
            return Optional.of(binary(binary.getStringExpression().toLowerCase(Locale.ROOT), sides));
        } else if (node instanceof SignedExpression signed && signed.getSign() != '~') {
            Term value = translator.term(signed.getExpression());
            return Optional.of(
                    signed.getSign() == '+'
                            ? value
                            : scope.strict(List.of(value), in -> NumberFunctions.negated(in.get(0), in.dialect())));
        } else if (node instanceof IntervalExpression interval) {
            return Optional.of(interval(interval));
        } else if (node instanceof CollateExpression collate) {
            return Optional.of(collate(
                    translator.term(collate.getLeftExpression()), scope.text().name(collate.getCollate())));
        } else if (node instanceof JsonExpression path && scope.dialect() == Dialect.POSTGRESQL) {
            Term value = translator.term(path.getExpression());
            for (Map.Entry<Expression, String> step : path.getIdentList()) {
                value = binary(step.getValue(), List.of(value, translator.term(step.getKey())));
            }
            return Optional.of(value);
        }
        return Optional.empty();
    }

    private Term binary(String operator, List<Term> sides) {
        Dialect dialect = scope.dialect();
        return switch (operator) {
            case "+", "-", "*", "/", "%" ->
                scope.strict(sides, in -> Arithmetic.apply(operator.charAt(0), in.get(0), in.get(1), dialect));
            case "div" -> Functions.call(scope, "div", sides);
            case "&" -> Functions.call(scope, "bitand", sides);
            case "|" -> Functions.call(scope, "bitor", sides);
            case "^" -> Functions.call(scope, dialect == Dialect.POSTGRESQL ? "power" : operator, sides);
            case "||" -> scope.strict(sides, OperatorTranslator::concatenate);
            case "->" -> scope.strict(sides, JsonFunctions::member);
            case "->>" -> scope.strict(sides, JsonFunctions::memberText);
            case "?" -> scope.strict(sides, in -> JsonFunctions.has(in.json(0), in.text(1)));
            case "?|" ->
                scope.strict(sides, in -> in.array(1).stream().anyMatch(name -> JsonFunctions.has(in.json(0), name)));
            case "?&" ->
                scope.strict(sides, in -> in.array(1).stream().allMatch(name -> JsonFunctions.has(in.json(0), name)));
            case "@>" -> scope.strict(sides, in -> contains(in, 0, 1));
            case "<@" -> scope.strict(sides, in -> contains(in, 1, 0));
            default -> throw new NotUnderstoodException(operator);
        };
    }

    private static Object concatenate(Arguments in) {
        if (in.get(0) instanceof List || in.get(1) instanceof List) {
            return in.values().stream()
                    .<Object>flatMap(side -> side instanceof List<?> list ? list.stream() : Stream.of(side))
                    .toList();
        }
        return in.text(0) + in.text(1);
    }

    private static boolean contains(Arguments in, int whole, int part) {
        return in.get(whole) instanceof JsonNode
                ? JsonFunctions.contains(in.json(whole), in.json(part))
                : in.array(part).stream()
                        .allMatch(element -> ArrayFunctions.contains(in.array(whole), element, in.dialect()));
    }

    private Term interval(IntervalExpression interval) {
        String count = interval.getParameter();
        String unit = interval.getIntervalQualifier() == null
                ? null
                : interval.getIntervalQualifier().toString();
        Term amount = count == null
                ? translator.term(interval.getExpression())
                : scope.constant(count.startsWith("'") ? scope.text().string(count) : count);
        if (unit == null) {
            return scope.strict(List.of(amount), in -> Intervals.of(in.get(0)));
        }
        Interval one =
                Intervals.of(BigDecimal.ONE, unit.replaceAll("\\(.*\\)", "").strip());
        return scope.strict(List.of(amount), in -> Intervals.times(one, Values.decimal(in.number(0))));
    }

    private Term collate(Term text, String collation) {
        String name = collation.toLowerCase(Locale.ROOT);
        if (name.endsWith("_bin") && scope.dialect() == Dialect.MARIADB) {
            return scope.strict(List.of(text), in -> Values.bytes(in.get(0), in.dialect()));
        } else if (List.of("c", "posix", "binary", "default").contains(name)
                || (name.endsWith("_ci") && scope.dialect() == Dialect.MARIADB)) {
            return text;
        }
        throw new NotUnderstoodException(collation);
    }
}
