/** Finds personal data, and makes up values and keys as pure functions of the row. */
@NullMarked
package io.reldiff.internal.model.madeup;

import org.jspecify.annotations.NullMarked;
