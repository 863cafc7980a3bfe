/** A source and its twin, held side by side in the one form that every figure reads. */
@NullMarked
package io.reldiff.internal.report.data;

import org.jspecify.annotations.NullMarked;
