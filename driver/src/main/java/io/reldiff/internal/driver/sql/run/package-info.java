/** Runs a plan: operators pass batches of rows whose columns are computed, and so sampled, only when they are read. */
@NullMarked
package io.reldiff.internal.driver.sql.run;

import org.jspecify.annotations.NullMarked;
