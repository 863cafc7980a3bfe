/** The public interface of the driver: one class, which applications need not even name. */
@NullMarked
package io.reldiff.jdbc;

import org.jspecify.annotations.NullMarked;
