/** Rules that tie a column to others, and how they are discovered in a source. */
@NullMarked
package io.reldiff.internal.model.rules;

import org.jspecify.annotations.NullMarked;
