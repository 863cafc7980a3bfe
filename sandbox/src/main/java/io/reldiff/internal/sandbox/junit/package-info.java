/** The JUnit extension behind the public annotation. */
@NullMarked
package io.reldiff.internal.sandbox.junit;

import org.jspecify.annotations.NullMarked;
