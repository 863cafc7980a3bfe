package io.reldiff.internal.model.madeup;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.reldiff.internal.model.schema.ColumnType;

/**
 * A recipe for one column's made-up values. It is stored in model files, and holds no rare source value.
 *
 * <p>The {@code salt} of each recipe tells its column from the others of the table, which share one address.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "form")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ArrayValues.class, name = "array"),
    @JsonSubTypes.Type(value = BinaryValues.class, name = "binary"),
    @JsonSubTypes.Type(value = CheckDigits.class, name = "check-digits"),
    @JsonSubTypes.Type(value = DistinctValues.class, name = "distinct"),
    @JsonSubTypes.Type(value = JsonValues.class, name = "json"),
    @JsonSubTypes.Type(value = LabelValues.class, name = "labels"),
    @JsonSubTypes.Type(value = MaskValues.class, name = "masks"),
    @JsonSubTypes.Type(value = MixedValues.class, name = "mixed"),
    @JsonSubTypes.Type(value = PersonText.class, name = "person"),
    @JsonSubTypes.Type(value = PhraseText.class, name = "phrase"),
    @JsonSubTypes.Type(value = ProseText.class, name = "prose"),
    @JsonSubTypes.Type(value = RangeValues.class, name = "range"),
    @JsonSubTypes.Type(value = SpelledValues.class, name = "spelled")
})
public sealed interface MadeUp
        permits ArrayValues,
                BinaryValues,
                CheckDigits,
                DistinctValues,
                JsonValues,
                LabelValues,
                MaskValues,
                MixedValues,
                RangeValues,
                SpelledValues,
                Wording {
    /** Returns a row's value, of the Java class of the type's kind. It depends on the arguments alone. */
    Object value(ColumnType type, long tableAddress, long row);

    /** Returns over how many rows the values differ, even ignoring case; {@link Long#MAX_VALUE} if they need not. */
    default long capacity() {
        return Long.MAX_VALUE;
    }

    String describe();
}
