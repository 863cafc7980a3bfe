package io.reldiff.internal.model.rules;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.schema.Schema;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Computes a column from others, exactly. Such a column is left out of the network. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "rule")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Copy.class, name = "copy"),
    @JsonSubTypes.Type(value = Total.class, name = "total"),
    @JsonSubTypes.Type(value = FixedBy.class, name = "fixed"),
    @JsonSubTypes.Type(value = DatePart.class, name = "datePart"),
    @JsonSubTypes.Type(value = Arithmetic.class, name = "arithmetic"),
    @JsonSubTypes.Type(value = Formula.class, name = "formula")
})
public sealed interface Rule permits Copy, Total, FixedBy, DatePart, Arithmetic, Formula {
    /** Returns the function that gives a column's value for a row. */
    Function<Row, @Nullable Object> bind(Schema schema, int table, int column);

    /** Returns the columns of the same row that it reads. */
    List<Integer> inputs();

    String describe(Relations relations, int table);
}
