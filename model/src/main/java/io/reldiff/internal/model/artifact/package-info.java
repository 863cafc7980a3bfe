/** The model file: what it holds, and how it is written and read. */
@NullMarked
package io.reldiff.internal.model.artifact;

import org.jspecify.annotations.NullMarked;
