/** The HTTP server of {@code reldiff serve}: its routes, metrics and log. */
@NullMarked
package io.reldiff.internal.server;

import org.jspecify.annotations.NullMarked;
