/** Tables, types, keys and column values: the words that every other package speaks. */
@NullMarked
package io.reldiff.internal.model.schema;

import org.jspecify.annotations.NullMarked;
