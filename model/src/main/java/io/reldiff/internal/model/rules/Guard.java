package io.reldiff.internal.model.rules;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule that no single column can keep by itself. Sampled rows that break one are drawn again before anyone sees them. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "guard")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Guard.Holds.class, name = "check"),
    @JsonSubTypes.Type(value = Guard.Unique.class, name = "unique")
})
public sealed interface Guard {
    /** Returns the columns whose values may be drawn again to keep it. */
    List<Integer> adjustable();

    /** One condition of a CHECK. */
    record Holds(String name, String sql, List<Integer> adjustable) implements Guard {}

    /**
     * No two rows agree on all of some columns.
     *
     * @param relation a relation under which only siblings can clash, or -1 if any two rows can
     * @param whereSql the condition of a partial key
     * @param nudged the column that is moved off a clash when no draw avoids it, or -1
     */
    record Unique(
            String name,
            List<Integer> columns,
            int relation,
            @Nullable String whereSql,
            List<Integer> adjustable,
            int nudged)
            implements Guard {}
}
