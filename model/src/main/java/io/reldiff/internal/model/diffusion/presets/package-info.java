/** The choice between the presets. */
@NullMarked
package io.reldiff.internal.model.diffusion.presets;

import org.jspecify.annotations.NullMarked;
