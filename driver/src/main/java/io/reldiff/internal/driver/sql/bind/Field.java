package io.reldiff.internal.driver.sql.bind;

import io.reldiff.internal.driver.sql.algebra.Rex;

/** A named column of a query or of a FROM item. */
public record Field(String name, Term term) {
    Field at(int position) {
        return new Field(name, term.with(Rex.column(position)));
    }
}
