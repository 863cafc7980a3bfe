package io.reldiff.internal.model.encoding;

import org.jspecify.annotations.Nullable;

/** Gives one column's value for any synthetic row. It is safe for many threads. */
@FunctionalInterface
public interface Decoder {
    @Nullable
    Object decode(SampledRow row);
}
