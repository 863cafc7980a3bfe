/** Runs an application's own Flyway or Liquibase migrations on a template before it is filled. */
@NullMarked
package io.reldiff.internal.sandbox.migration;

import org.jspecify.annotations.NullMarked;
