/** A small shop, as a user's Spring Boot application. */
@NullMarked
package io.reldiff.example.shop;

import org.jspecify.annotations.NullMarked;
