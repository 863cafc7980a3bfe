/** Who may use the server: the users file, and the checking of passwords. */
@NullMarked
package io.reldiff.internal.server.access;

import org.jspecify.annotations.NullMarked;
