/** Avatica's protobuf messages as both the server and our client use them, and what we add to them. */
@NullMarked
package io.reldiff.internal.driver.wire;

import org.jspecify.annotations.NullMarked;
