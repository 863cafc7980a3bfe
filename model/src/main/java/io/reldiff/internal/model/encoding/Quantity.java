package io.reldiff.internal.model.encoding;

/**
 * A distribution of positions on an axis: some exact values, and a smooth range for the rest. A label picks one of the
 * values or, after them, the range.
 *
 * @param labelChannel -1 if there is only one outcome
 * @param atoms the exact values; NaN stands for NULL
 * @param numberChannel -1 if there is no range
 */
record Quantity(int labelChannel, double[] atoms, int numberChannel, Quantiles range) {
    double position(SampledRow row) {
        int label = labelChannel < 0 ? 0 : row.label(labelChannel);
        return label < atoms.length ? atoms[label] : range.at(row.number(numberChannel));
    }
}
