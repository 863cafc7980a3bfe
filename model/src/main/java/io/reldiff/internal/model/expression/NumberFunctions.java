package io.reldiff.internal.model.expression;

import io.reldiff.internal.model.schema.Dialect;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The functions on numbers. Roots, logarithms and fractional powers are computed in floating point. */
final class NumberFunctions {
    private static final int EXACT_POWERS = 64;

    private NumberFunctions() {}

    static void addTo(Functions all) {
        all.add("abs", 1, 1, in -> in.real(0) < 0 ? negated(in.number(0), in.dialect()) : in.number(0));
        all.add("sign", 1, 1, in -> (int) Math.signum(in.real(0)));
        all.add(
                "round",
                1,
                2,
                in -> rounded(
                        in,
                        Values.isFloating(in.get(0)) && in.dialect() != Dialect.SQLITE && in.dialect() != Dialect.H2
                                ? RoundingMode.HALF_EVEN
                                : RoundingMode.HALF_UP));
        all.add("trunc truncate", 1, 2, in -> rounded(in, RoundingMode.DOWN));
        all.add("floor", 1, 1, in -> rounded(in, RoundingMode.FLOOR));
        all.add("ceil ceiling", 1, 1, in -> rounded(in, RoundingMode.CEILING));
        all.add("mod", 2, 2, in -> Arithmetic.apply('%', in.get(0), in.get(1), in.dialect()));
        all.add(
                "div",
                2,
                2,
                in -> Values.decimal(in.number(0)).divide(Values.decimal(in.number(1)), 0, RoundingMode.DOWN));
        all.add("power pow", 2, 2, NumberFunctions::power);
        all.add("sqrt", 1, 1, in -> Arithmetic.finite(StrictMath.sqrt(in.real(0))));
        all.add("exp", 1, 1, in -> Arithmetic.finite(StrictMath.exp(in.real(0))));
        all.add("ln", 1, 1, in -> Arithmetic.finite(StrictMath.log(in.real(0))));
        all.add("log10", 1, 1, in -> Arithmetic.finite(StrictMath.log10(in.real(0))));
        all.add(
                "log",
                1,
                1,
                in -> Arithmetic.finite(
                        in.dialect() == Dialect.POSTGRESQL || in.dialect() == Dialect.SQLITE
                                ? StrictMath.log10(in.real(0))
                                : StrictMath.log(in.real(0))));
        all.add("pi", 0, 0, in -> Math.PI);
        all.add("scale", 1, 1, in -> Math.max(0, Values.decimal(in.number(0)).scale()));
        all.add("bitand", 2, 2, in -> Values.whole(in.number(0)) & Values.whole(in.number(1)));
        all.add("bitor", 2, 2, in -> Values.whole(in.number(0)) | Values.whole(in.number(1)));
    }

    static @Nullable Object negated(Object value, Dialect dialect) {
        return Arithmetic.apply('*', value, value instanceof Float ? (Object) (-1f) : (Object) (short) -1, dialect);
    }

    private static Number rounded(Arguments in, RoundingMode mode) {
        Number number = in.number(0);
        int places = in.size() > 1 ? Values.checkScale(in.integer(1)) : 0;
        if (Values.isFloating(number)
                || (Values.width(number) > 0 && in.size() == 1 && in.dialect() == Dialect.POSTGRESQL)) {
            double real = number.doubleValue();
            return Double.isFinite(real)
                    ? new BigDecimal(real).setScale(places, mode).doubleValue()
                    : real;
        }
        return Values.decimal(number).setScale(places, mode).setScale(Math.max(0, places));
    }

    private static Number power(Arguments in) {
        double exponent = in.real(1);
        if (in.get(0) instanceof BigDecimal base
                && exponent == Math.rint(exponent)
                && exponent >= 0
                && exponent <= EXACT_POWERS
                && in.dialect() == Dialect.POSTGRESQL) {
            return base.pow((int) exponent);
        }
        return Arithmetic.finite(StrictMath.pow(in.real(0), exponent));
    }
}
