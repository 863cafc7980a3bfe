/** Opens the twin that a URL names, in the caller's own JVM. */
@NullMarked
package io.reldiff.internal.driver.jdbc.embedded;

import org.jspecify.annotations.NullMarked;
