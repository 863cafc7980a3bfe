/** The paper's RDL utility: whether a graph network learns as much from the twin as from the real database. */
@NullMarked
package io.reldiff.internal.report.utility;

import org.jspecify.annotations.NullMarked;
