package io.reldiff.internal.model.encoding;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How one column's values are made from a sampled row. Codecs are stored in model files. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "codec")
@JsonSubTypes({
    @JsonSubTypes.Type(value = NewKey.class, name = "key"),
    @JsonSubTypes.Type(value = ParentKey.class, name = "parentKey"),
    @JsonSubTypes.Type(value = SiblingNumber.class, name = "siblingNumber"),
    @JsonSubTypes.Type(value = Choice.class, name = "choice"),
    @JsonSubTypes.Type(value = LongTail.class, name = "tail"),
    @JsonSubTypes.Type(value = Invention.class, name = "madeUp"),
    @JsonSubTypes.Type(value = Measured.class, name = "measured"),
    @JsonSubTypes.Type(value = Bounded.class, name = "bounded"),
    @JsonSubTypes.Type(value = Nulled.class, name = "nulled"),
    @JsonSubTypes.Type(value = Computed.class, name = "computed"),
    @JsonSubTypes.Type(value = Kept.class, name = "kept")
})
public sealed interface Codec
        permits NewKey,
                ParentKey,
                SiblingNumber,
                Choice,
                LongTail,
                Invention,
                Measured,
                Bounded,
                Nulled,
                Computed,
                Kept {
    Decoder bind(Site site);

    /** Returns the most rows for which its values stay unique, where they must be. */
    default long capacity() {
        return Long.MAX_VALUE;
    }

    /** Returns whether its values follow from the graph alone, at no cost worth caching. */
    default boolean structural() {
        return false;
    }
}
