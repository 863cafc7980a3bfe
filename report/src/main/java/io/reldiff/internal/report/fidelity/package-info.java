/** The paper's measures of likeness, from its appendix on metrics. Every figure is a percentage. */
@NullMarked
package io.reldiff.internal.report.fidelity;

import org.jspecify.annotations.NullMarked;
