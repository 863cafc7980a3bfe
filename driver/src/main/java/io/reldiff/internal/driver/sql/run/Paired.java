package io.reldiff.internal.driver.sql.run;

import org.jspecify.annotations.Nullable;

/** The columns of two batches of the same size, side by side. */
final class Paired extends Batch {
    private final Batch left;
    private final Batch right;

    Paired(Batch left, Batch right) {
        super(left.size(), left.width() + right.width());
        this.left = left;
        this.right = right;
    }

    @Override
    @Nullable
    Object[] compute(int column) {
        return column < left.width() ? left.column(column) : right.column(column - left.width());
    }

    @Override
    Batch narrow(int[] rows) {
        return new Paired(left.select(rows), right.select(rows));
    }

    @Override
    TableRows origin(int column) {
        return column < left.width() ? left.origin(column) : right.origin(column - left.width());
    }
}
