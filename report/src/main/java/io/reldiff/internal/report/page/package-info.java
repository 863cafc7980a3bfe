/** A report as one HTML file, with no script and nothing to fetch. Every name goes through {@code Markup}, and j2html escapes it. */
@NullMarked
package io.reldiff.internal.report.page;

import org.jspecify.annotations.NullMarked;
