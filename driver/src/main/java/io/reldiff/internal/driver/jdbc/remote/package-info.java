/** The client of {@code reldiff serve}. */
@NullMarked
package io.reldiff.internal.driver.jdbc.remote;

import org.jspecify.annotations.NullMarked;
