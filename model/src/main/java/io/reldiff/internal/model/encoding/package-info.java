/** Turns real rows into the numbers and labels that the network learns, and sampled ones back into values. */
@NullMarked
package io.reldiff.internal.model.encoding;

import org.jspecify.annotations.NullMarked;
