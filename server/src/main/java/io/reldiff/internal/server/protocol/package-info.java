/** Answers Avatica's requests, for our own client and for Avatica's. */
@NullMarked
package io.reldiff.internal.server.protocol;

import org.jspecify.annotations.NullMarked;
