/** The paper preset: the published network and settings, joint over all tables. */
@NullMarked
package io.reldiff.internal.model.diffusion.paper;

import org.jspecify.annotations.NullMarked;
