/** What tests call to get a twin's rows in a real, writable database. Sandbox URLs need no class at all. */
@NullMarked
package io.reldiff.sandbox;

import org.jspecify.annotations.NullMarked;
