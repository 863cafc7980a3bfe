/** Asks both databases the same questions in SQL, and measures how far the answers differ. */
@NullMarked
package io.reldiff.internal.report.queries;

import org.jspecify.annotations.NullMarked;
