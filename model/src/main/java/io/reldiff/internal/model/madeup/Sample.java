package io.reldiff.internal.model.madeup;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Noise;
import io.reldiff.internal.model.schema.ObjectVector;
import io.reldiff.internal.model.schema.Table;
import io.reldiff.internal.model.schema.ValueVector;
import io.reldiff.internal.model.source.SourceData;
import io.reldiff.internal.model.source.TableData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a column, or of one place inside its arrays or JSON, without NULLs and blanks; and what is known of them. */
final class Sample {
    /** How many rows must share a value before it may be stored. */
    static final int CROWD = 5;

    private static final int SOME = 5000;
    private static final int FEW = 1000;
    private static final double MOSTLY = 0.8;

    /**
     * Where the values lie.
     *
     * @param rows how many rows the table has
     */
    record Place(String table, String column, long salt, int rows, TableData.@Nullable Hint hint) {}

    private final Place place;
    private final ColumnType type;
    private final List<Object> values;
    private final Supplier<List<String>> texts;
    private final Supplier<ColumnChecks> checks;

    private Sample(Place place, ColumnType type, List<Object> values, Function<Sample, ColumnChecks> checks) {
        this.checks = Suppliers.memoize(() -> checks.apply(this));
        this.place = place;
        this.type = type;
        this.values = values;
        this.texts =
                Suppliers.memoize(() -> spread(FEW).stream().map(Sample::text).toList());
    }

    static Sample of(SourceData source, int table, int column) {
        Table declared = source.schema().table(table);
        ValueVector vector = source.column(table, column);
        IntArrayList rows = new IntArrayList();
        for (int row = 0; row < vector.size(); row++) {
            if (!vector.isNull(row) && !(vector instanceof ObjectVector && isBlank(vector.get(row)))) {
                rows.add(row);
            }
        }
        Place place = new Place(
                declared.name(),
                declared.column(column).name(),
                column,
                source.rows(table),
                source.tables().get(table).hints().get(column));
        return new Sample(
                place,
                declared.column(column).type(),
                Lists.transform(rows, row -> requireNonNull(vector.get(row))),
                sample -> ColumnChecks.of(declared, source.schema().dialect(), column, sample.spread(FEW)));
    }

    /** Returns other values that lie in the same place. */
    Sample as(ColumnType otherType, List<?> others) {
        return new Sample(
                place,
                otherType,
                others.stream()
                        .filter(value -> !isBlank(value))
                        .<Object>map(value -> value)
                        .toList(),
                sample -> checks().inside());
    }

    /** Returns the place of a JSON object's member, which is to this place as a column is to its table. */
    Sample member(String name) {
        return new Sample(
                new Place(place.column(), name, place.salt(), place.rows(), null),
                type,
                List.of(),
                sample -> checks().inside());
    }

    Place place() {
        return place;
    }

    long salt() {
        return place.salt();
    }

    ColumnType type() {
        return type;
    }

    ColumnChecks checks() {
        return checks.get();
    }

    /** Returns the most characters or bytes that the type and the checks allow. */
    int maxLength() {
        int declared = type.precision() > 0 && !type.kind().isNumber() ? type.precision() : Frame.UNLIMITED;
        return type.kind().isText() ? Math.min(declared, checks().lengths().most()) : declared;
    }

    /** Returns the only values allowed, if an enum or a check lists them, and otherwise none. */
    List<String> declaredLabels() {
        if (!type.labels().isEmpty()) {
            return type.labels().stream().filter(checks()::accept).toList();
        }
        return type.kind().isText() || type.kind().isInteger() ? checks().listed(type, spread(FEW)) : List.of();
    }

    List<Object> values() {
        return values;
    }

    /** Returns a few thousand of the values, from all over the table. */
    List<Object> some() {
        return spread(SOME);
    }

    /** Returns the text of a thousand of the values, from all over the table. */
    List<String> texts() {
        return texts.get();
    }

    /** Returns the share of the texts that pass a test; 0 if there are none. */
    double share(Predicate<String> test) {
        return (double) texts().stream().filter(test).count() / Math.max(1, texts().size());
    }

    Lengths lengths(int longest, int otherwise) {
        return Lengths.of(texts().stream().mapToInt(text -> Math.min(longest, text.length())), otherwise);
    }

    /** Returns whether most values are held by a crowd of rows, as the labels of a category are. */
    boolean repeats() {
        Object2IntOpenHashMap<Object> counts = new Object2IntOpenHashMap<>();
        values.forEach(value -> counts.addTo(value, 1));
        return counts.values().intStream().filter(count -> count >= CROWD).sum() >= MOSTLY * values.size();
    }

    private List<Object> spread(int count) {
        if (values.size() <= count) {
            return values;
        }
        // A random row of each stretch, since even strides fall in step with periodic data.
        return IntStream.range(0, count)
                .mapToObj(at ->
                        values.get((int) ((long) at * values.size() / count) + Noise.below(at, values.size() / count)))
                .toList();
    }

    private static String text(Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString().strip();
    }

    private static boolean isBlank(@Nullable Object value) {
        return value instanceof String text && text.isBlank();
    }
}
