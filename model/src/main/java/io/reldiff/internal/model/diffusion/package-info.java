/** Joint Gaussian and masked diffusion over the rows of a stage, denoised by a heterogeneous GraphSAGE network. */
@NullMarked
package io.reldiff.internal.model.diffusion;

import org.jspecify.annotations.NullMarked;
