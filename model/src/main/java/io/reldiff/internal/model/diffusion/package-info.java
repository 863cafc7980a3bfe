/** What the presets share: tensors, the rows that networks learn from, the training loop, and what is stored of a network. */
@NullMarked
package io.reldiff.internal.model.diffusion;

import org.jspecify.annotations.NullMarked;
