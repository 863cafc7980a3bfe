package io.reldiff.internal.model.madeup;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.reldiff.internal.model.schema.ColumnType;

/** A one-to-one mapping between row numbers and new keys in a source key's format. It is stored in model files. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "form")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ArrayKeys.class, name = "array"),
    @JsonSubTypes.Type(value = CounterKeys.class, name = "counter"),
    @JsonSubTypes.Type(value = LabelKeys.class, name = "labels"),
    @JsonSubTypes.Type(value = MaskKeys.class, name = "mask"),
    @JsonSubTypes.Type(value = SpelledKeys.class, name = "spelled"),
    @JsonSubTypes.Type(value = StepKeys.class, name = "steps"),
    @JsonSubTypes.Type(value = UuidKeys.class, name = "uuid"),
    @JsonSubTypes.Type(value = WordKeys.class, name = "words")
})
public sealed interface KeyFormat
        permits ArrayKeys, CounterKeys, LabelKeys, MaskKeys, SpelledKeys, StepKeys, UuidKeys, WordKeys {
    /** Returns the key of a row below the capacity, of the Java class of the type's kind. */
    Object key(ColumnType type, long tableAddress, long row);

    /** Returns the row that has a key, or -1 if no row below the capacity does. */
    long rowOf(ColumnType type, long tableAddress, Object key);

    /** Returns how many keys there are. They differ even ignoring case. */
    long capacity();

    /** Returns whether the keys are numbers that rise with the row. */
    default boolean ascending() {
        return false;
    }

    String describe();
}
