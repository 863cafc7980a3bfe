/** Infers a degree-corrected stochastic block model of the key graph, and samples new graphs from it. */
@NullMarked
package io.reldiff.internal.model.structure;

import org.jspecify.annotations.NullMarked;
