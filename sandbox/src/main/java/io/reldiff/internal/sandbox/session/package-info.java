/** From a sandbox URL to a connection: the URL, the template that it names, the sandbox and its resets. */
@NullMarked
package io.reldiff.internal.sandbox.session;

import org.jspecify.annotations.NullMarked;
