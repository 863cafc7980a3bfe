package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.plan.Privacy;
import java.util.function.IntToLongFunction;

/**
 * What the networks are to learn, and on what terms.
 *
 * @param privacy whether training stops before the rows are learned by heart
 * @param rowsToSample by table, the rows that time should be left for sampling afterwards
 */
public record Lesson(Blueprint blueprint, RealRows real, long seed, Privacy privacy, IntToLongFunction rowsToSample) {}
