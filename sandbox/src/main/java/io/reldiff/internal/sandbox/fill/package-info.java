/** Fills a real database with a twin's rows, creating the tables that it lacks. */
@NullMarked
package io.reldiff.internal.sandbox.fill;

import org.jspecify.annotations.NullMarked;
