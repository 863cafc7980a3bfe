/** What the server holds for its clients, within what limits, and for how long. */
@NullMarked
package io.reldiff.internal.server.session;

import org.jspecify.annotations.NullMarked;
