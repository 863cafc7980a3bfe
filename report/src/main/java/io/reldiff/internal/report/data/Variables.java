package io.reldiff.internal.report.data;

import io.reldiff.internal.model.keys.LinkedSource;
import io.reldiff.internal.model.madeup.PersonalData;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Interval;
import io.reldiff.internal.model.schema.Key;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Table;
import io.reldiff.internal.model.schema.Tally;
import io.reldiff.internal.model.schema.ValueText;
import io.reldiff.internal.model.schema.ValueVector;
import io.reldiff.internal.model.source.SourceData;
import io.reldiff.internal.model.source.TableData;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Decides which columns are compared, and as what. SDV metadata decides where there is some, as in the paper's benchmark. */
final class Variables {
    private static final Set<String> MEASURED_SDTYPES = Set.of("numerical", "datetime");
    private static final Set<String> LABELLED_SDTYPES = Set.of("categorical", "boolean");
    private static final double MICROS = 1e6;

    private Variables() {}

    static Optional<Variable> of(LinkedSource real, SourceData synthetic, int table, int column, Origin origin) {
        Table declared = real.schema().table(table);
        TableData.Hint hint = real.data().tables().get(table).hints().get(column);
        boolean joins = !real.relations().covering(table, column).isEmpty()
                || real.relations().isReferenced(table, column);
        boolean wanted = hint == null
                ? origin != Origin.KEY && origin != Origin.MADE_UP && !isIdentifier(declared, column)
                : MEASURED_SDTYPES.contains(hint.sdtype()) || LABELLED_SDTYPES.contains(hint.sdtype());
        if (joins || !wanted) {
            return Optional.empty();
        }
        ColumnType type = declared.column(column).type();
        ValueVector one = real.data().column(table, column);
        ValueVector other = synthetic.column(table, column);
        Variable.Scale scale =
                hint != null && LABELLED_SDTYPES.contains(hint.sdtype()) ? Variable.Scale.LABEL : scaleOf(type.kind());
        List<String> labels = scale != Variable.Scale.LABEL
                ? List.of()
                : Stream.of(one, other)
                        .flatMap(values -> Tally.of(values).values().stream())
                        .map(value -> label(type, value))
                        .filter(label -> !label.isEmpty())
                        .distinct()
                        .sorted()
                        .toList();
        ToDoubleFunction<Object> number =
                value -> scale == Variable.Scale.LABEL ? code(labels, label(type, value)) : magnitude(value, scale);
        return Optional.of(new Variable(
                declared.column(column).name(),
                column,
                scale,
                origin,
                // Many rows may repeat a label that is one parent's alone.
                PersonalData.detect(real.data(), table, column).isPresent()
                        || (!labels.isEmpty()
                                && !Repeats.sourcesOf(real, table, column).isEmpty()),
                numbers(one, number),
                numbers(other, number),
                labels));
    }

    private static boolean isIdentifier(Table table, int column) {
        Key primary = table.primaryKey();
        return primary != null
                && primary.columns().equals(List.of(column))
                && !table.column(column).type().kind().isTemporal();
    }

    private static Variable.Scale scaleOf(Kind kind) {
        if (kind.isTemporal()) {
            return kind == Kind.TIME ? Variable.Scale.TIME : Variable.Scale.DATE;
        }
        return Magnitudes.measures(kind) ? Variable.Scale.NUMBER : Variable.Scale.LABEL;
    }

    private static String label(ColumnType type, Object value) {
        return value instanceof BigDecimal decimal
                ? decimal.stripTrailingZeros().toPlainString()
                : ValueText.format(type, value);
    }

    /** Empty text has no code, and so counts as NULL: a CSV file seldom tells the two apart. */
    private static double code(List<String> labels, String label) {
        return label.isEmpty() ? Double.NaN : Collections.binarySearch(labels, label);
    }

    private static double magnitude(Object value, Variable.Scale scale) {
        BigDecimal magnitude = Magnitudes.of(value);
        if (magnitude == null) {
            return Double.NaN;
        }
        return magnitude.doubleValue() / (scale != Variable.Scale.NUMBER || value instanceof Interval ? MICROS : 1);
    }

    private static double[] numbers(ValueVector values, ToDoubleFunction<Object> number) {
        Tally tally = Tally.of(values);
        double[] distinct = tally.values().stream().mapToDouble(number).toArray();
        return Arrays.stream(tally.codes())
                .mapToDouble(code -> code < 0 ? Double.NaN : distinct[code])
                .toArray();
    }
}
