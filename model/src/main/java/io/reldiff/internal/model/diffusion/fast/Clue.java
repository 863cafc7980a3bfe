package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Population;

/** One thing that the network is told of a row. It writes the same count of numbers and of tokens for every row. */
interface Clue {
    int numbers();

    int tokens();

    /** Returns how many different tokens it has. */
    int vocabulary();

    void describe(Population population, int row, int firstToken, Sheet sheet);
}
