/** PostgreSQL's types and values: their order, their text and the casts between them. */
@NullMarked
package io.reldiff.internal.driver.sql.value;

import org.jspecify.annotations.NullMarked;
