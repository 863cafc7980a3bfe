package io.reldiff.internal.model.encoding;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The hidden channels in which a parent holds the mean of one column of its children under one relation. */
public record Summary(int relation, int column, Quantity mean) {
    /** A family's Gaussian scores are moved by at most this much, lest their column no longer suit the others. */
    private static final float FARTHEST = 1;

    private static final int HALVINGS = 12;

    /** Shifts the scores of a sampled family together, until their values have the mean that their parent holds. */
    public void level(Latent parents, int parent, TableEncoding encoding, Latent children, int[] family) {
        Measured measured = plain(encoding.columns().get(column).codec());
        double wanted = mean.position(parents, parent);
        if (measured == null || !Double.isFinite(wanted)) {
            return;
        }
        Quantity amount = measured.amount();
        double target = measured.axis().position(BigDecimal.valueOf(wanted));
        float low = -FARTHEST;
        float high = FARTHEST;
        for (int halving = 0; halving < HALVINGS; halving++) {
            float shift = (low + high) / 2;
            double excess = 0;
            for (int row : family) {
                double position = amount.position(children, row, shift);
                excess += Double.isNaN(position) ? 0 : position - target;
            }
            low = excess <= 0 ? shift : low;
            high = excess >= 0 ? shift : high;
        }
        for (int row : family) {
            children.setNumber(
                    row, amount.numberChannel(), children.number(row, amount.numberChannel()) + (low + high) / 2);
        }
    }

    /** Returns a codec's measure if its values rise evenly with its positions, and some come from a range. */
    private static @Nullable Measured plain(Codec codec) {
        if (codec instanceof Bounded bounded) {
            return plain(bounded.free());
        }
        return codec instanceof Measured measured
                        && measured.base() == null
                        && measured.clock() == null
                        && measured.amount().numberChannel() >= 0
                        && (measured.axis() instanceof Axis.Grid || measured.axis() instanceof Axis.Continuous)
                ? measured
                : null;
    }
}
