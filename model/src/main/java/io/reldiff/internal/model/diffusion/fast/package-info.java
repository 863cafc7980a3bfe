/** The fast preset: Gaussian and masked diffusion over the rows of one table after another, each with a small GraphSAGE network. */
@NullMarked
package io.reldiff.internal.model.diffusion.fast;

import org.jspecify.annotations.NullMarked;
