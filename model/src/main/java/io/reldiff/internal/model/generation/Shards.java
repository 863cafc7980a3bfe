package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.structure.StructureModel;
import java.math.BigDecimal;

/** How a scale divides into shards, and the rows of each table among them. All shards are whole but perhaps the last. */
final class Shards {
    private final Blueprint blueprint;
    private final int whole;
    private final BigDecimal fraction;
    private final int[] rowsEach;

    Shards(Blueprint blueprint, BigDecimal scale) {
        this.blueprint = blueprint;
        whole = scale.intValue();
        fraction = scale.subtract(BigDecimal.valueOf(whole)).stripTrailingZeros();
        rowsEach = blueprint.structure().tables().stream()
                .mapToInt(StructureModel.Blocks::nodes)
                .toArray();
    }

    /** Returns the number of shards that hold rows of a table. */
    int count(int table) {
        return isScaled(table) ? whole + fraction.signum() : 1;
    }

    /** Returns the share of a shard that is kept. */
    BigDecimal share(int shard) {
        return shard < whole ? BigDecimal.ONE : fraction;
    }

    boolean isScaled(int table) {
        return blueprint.staging().extents().get(table) == Extent.SCALED;
    }

    /** Returns the shard that holds a table's rows, as seen from some shard. */
    int home(int table, int shard) {
        return isScaled(table) ? shard : 0;
    }

    int rowsInWholeShard(int table) {
        return rowsEach[table];
    }

    int holding(int table, long ordinal) {
        return (int) (ordinal / rowsEach[table]);
    }

    /** Returns the number, in the whole table, of a shard's first row. */
    long offset(int table, int shard) {
        return (long) home(table, shard) * rowsEach[table];
    }
}
