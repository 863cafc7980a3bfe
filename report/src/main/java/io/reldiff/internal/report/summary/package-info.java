/** Gathers the figures into a report, and draws its conclusions. */
@NullMarked
package io.reldiff.internal.report.summary;

import org.jspecify.annotations.NullMarked;
