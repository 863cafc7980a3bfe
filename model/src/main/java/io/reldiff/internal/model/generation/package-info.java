/** Turns a model into rows, lazily, part by part. */
@NullMarked
package io.reldiff.internal.model.generation;

import org.jspecify.annotations.NullMarked;
