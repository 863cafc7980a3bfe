/** Writes a twin's rows to files. */
@NullMarked
package io.reldiff.internal.model.export;

import org.jspecify.annotations.NullMarked;
