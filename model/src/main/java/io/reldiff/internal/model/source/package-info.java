/** Reads a JDBC database or a folder of CSV files into memory. */
@NullMarked
package io.reldiff.internal.model.source;

import org.jspecify.annotations.NullMarked;
