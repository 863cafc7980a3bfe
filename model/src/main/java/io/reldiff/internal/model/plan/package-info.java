/** Decides what happens to every table and column, from the source and the user's plan file. */
@NullMarked
package io.reldiff.internal.model.plan;

import org.jspecify.annotations.NullMarked;
