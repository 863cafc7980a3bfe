/** The commands. They parse arguments and print; the work is done in the other modules. */
@NullMarked
package io.reldiff.internal.cli;

import org.jspecify.annotations.NullMarked;
