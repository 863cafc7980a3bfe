package io.reldiff.internal.model.madeup;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.schema.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Learns the lengths and elements of an array column. */
final class ArrayFitter {
    static final int LONGEST = 4096;
    private static final int MOST_LENGTHS = 64;
    private static final int FEW_NUMBERS = 32;

    private ArrayFitter() {}

    static Sample elements(Sample sample) {
        List<Object> elements = new ArrayList<>();
        for (Object array : sample.some()) {
            ((List<?>) array).stream().filter(Objects::nonNull).limit(LONGEST).forEach(elements::add);
        }
        return sample.as(requireNonNull(sample.type().element()), elements);
    }

    static MadeUp fit(Sample sample, @Nullable Content content, boolean unique) {
        List<List<?>> arrays =
                sample.some().stream().<List<?>>map(array -> (List<?>) array).toList();
        Sample elements = elements(sample);
        List<Weighted<Integer>> lengths =
                Weighted.tally(arrays.stream().map(array -> Math.min(LONGEST, array.size()))).stream()
                        .limit(MOST_LENGTHS)
                        .toList();
        long slots = arrays.stream().mapToLong(List::size).sum();
        long nulls =
                arrays.stream().flatMap(List::stream).filter(Objects::isNull).count();
        MadeUp element = element(arrays, elements, content, unique);
        if (element instanceof ArrayValues inner) {
            // The rows of a matrix must be of one length.
            element = new ArrayValues(
                    inner.salt(), inner.lengths().subList(0, 1), inner.element(), inner.nullRate(), true, unique);
        }
        boolean repeats = (!elements.type().kind().isText() && !(element instanceof LabelValues))
                || arrays.stream().anyMatch(array -> new HashSet<>(array).size() < array.size());
        return new ArrayValues(
                sample.salt(),
                lengths.isEmpty() ? List.of(new Weighted<>(1, 1)) : lengths,
                element,
                nulls == 0 ? 0 : Math.round(1000.0 * nulls / slots) / 1000.0,
                repeats,
                unique);
    }

    private static MadeUp element(List<List<?>> arrays, Sample elements, @Nullable Content content, boolean unique) {
        MadeUp madeUp = MadeUps.fit(elements, content, unique);
        Kind kind = elements.type().kind();
        if (unique
                || content != null
                || (madeUp instanceof LabelValues && elements.type().labels().isEmpty())
                || !(kind.isText() || kind.isInteger())
                || PersonalData.detect(elements).filter(Finding::personal).isPresent()) {
            return madeUp;
        }
        LabelValues common = LabelValues.common(
                elements.salt(),
                arrays.stream()
                        .flatMap(
                                array -> array.stream().filter(Objects::nonNull).distinct())
                        .map(Object::toString));
        Set<String> kept = common.labels().stream().map(Weighted::value).collect(Collectors.toSet());
        int rare = (int) elements.values().stream()
                .filter(value -> !kept.contains(value.toString()))
                .count();
        if (kept.isEmpty() || (kind.isInteger() && (rare > 0 || kept.size() > FEW_NUMBERS))) {
            return madeUp;
        }
        if (rare == 0 || !elements.type().labels().isEmpty()) {
            return common;
        }
        return new MixedValues(
                elements.salt(),
                List.of(new Weighted<>(common, elements.values().size() - rare), new Weighted<>(madeUp, rare)));
    }
}
