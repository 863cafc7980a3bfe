package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Atlas;
import io.reldiff.internal.model.diffusion.Population;

/** Where a row's community lies in the {@link Atlas}. */
record Bearings(Atlas atlas, int table) implements Clue {
    @Override
    public int numbers() {
        return Atlas.AXES;
    }

    @Override
    public int tokens() {
        return 0;
    }

    @Override
    public int vocabulary() {
        return 0;
    }

    @Override
    public void describe(Population population, int row, int firstToken, Sheet sheet) {
        int community = population.community(table, row);
        for (int axis = 0; axis < Atlas.AXES; axis++) {
            sheet.number(atlas.at(table, community, axis));
        }
    }
}
