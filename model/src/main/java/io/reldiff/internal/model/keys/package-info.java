/** The graph that foreign keys draw between rows, and the rules that its shape obeys. */
@NullMarked
package io.reldiff.internal.model.keys;

import org.jspecify.annotations.NullMarked;
