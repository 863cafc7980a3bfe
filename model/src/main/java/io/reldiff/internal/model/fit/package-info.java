/** The whole path from a source to a model file, within a time budget. */
@NullMarked
package io.reldiff.internal.model.fit;

import org.jspecify.annotations.NullMarked;
