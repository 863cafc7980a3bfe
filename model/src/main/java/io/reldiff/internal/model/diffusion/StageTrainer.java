package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.reldiff.internal.model.schema.Noise;
import io.reldiff.internal.model.schema.RelDiffException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Trains the network of one stage: the paper's Algorithm 1, on batches of whole components.
 *
 * <p>Several threads may take steps at once. Each computes its gradient on a copy of the weights, which is then a step or two
 * stale. The averaged weights are scored from time to time on held-out components, the best are kept, and training stops when
 * they no longer improve, since from then on the network could only learn its rows by heart.
 */
final class StageTrainer {
    private static final double PEAK_RATE = 3e-3;
    private static final int WARM_UP_STEPS = 40;
    private static final int BATCH_ROWS = 1000;
    private static final int LEAST_BATCH_ROWS = 128;
    private static final int SMALL_STAGE_ROWS = 2000;
    private static final int STEPS_WITHOUT_HOLD_OUT = 60;
    /** Early training can sit on a plateau for a few hundred steps. */
    private static final int PATIENCE_STEPS = 400;

    private static final int LEAST_ROWS_SCORED = 3000;
    private static final double WORTHWHILE_GAIN = 0.002;
    private static final double ANCESTOR_BLUR = 0.2;

    final int stage;
    final StageShape shape;
    private final StageRows rows;
    private final long address;
    private final NDManager arena;
    private final List<AdamW> tables = new ArrayList<>();
    private final int batchRows;
    /** The weight in the loss of one row of each table. A whole table counts by the fourth root of its size. */
    private final double[] rowWeights;

    private final Deque<int[]> hands = new ArrayDeque<>();
    private final SplittableRandom random;
    private List<float[]> best = new ArrayList<>();
    private double bestLoss = Double.POSITIVE_INFINITY;
    private double lossAtLastGain = Double.POSITIVE_INFINITY;
    private int stepOfLastGain;
    private int steps;
    private int nextScoring = 12;
    private double recentLoss = Double.NaN;

    StageTrainer(Blueprint blueprint, int stage, RealRows real, NDManager arena, long seed) {
        this.stage = stage;
        address = Noise.at(seed, stage);
        rows = new StageRows(blueprint, stage, real, seed);
        int trainingRows = rows.rowsIn(rows.training);
        shape = new StageShape(blueprint, stage, trainingRows < SMALL_STAGE_ROWS ? 64 : 128);
        batchRows = Math.max(LEAST_BATCH_ROWS, Math.min(BATCH_ROWS, trainingRows / 16));
        random = new SplittableRandom(address);
        this.arena = arena;
        for (StageShape.Member member : shape.members) {
            best.add(shape.initialWeights(member, real.latents().get(member.table()), random));
            tables.add(new AdamW(arena, best.get(best.size() - 1)));
        }
        double[] sizes = shape.members.stream()
                .mapToDouble(member -> Math.max(1, real.graph().rows(member.table())))
                .toArray();
        double[] shares = IntStream.range(0, sizes.length)
                .mapToDouble(member -> shape.members.get(member).outputs() == 0 ? 0 : Math.pow(sizes[member], 0.25))
                .toArray();
        double scale = Arrays.stream(sizes).sum() / Arrays.stream(shares).sum();
        rowWeights = IntStream.range(0, sizes.length)
                .mapToDouble(member -> scale * shares[member] / sizes[member])
                .toArray();
    }

    /** Returns how much of the training time the stage deserves, relative to the others. */
    double appetite() {
        return Math.sqrt(shape.members.stream()
                .mapToDouble(member -> (double) rows.real.graph().rows(member.table())
                        * member.encoding().channels())
                .sum());
    }

    int batchRows() {
        return batchRows;
    }

    synchronized boolean isDone() {
        return rows.heldOut.length == 0 ? steps >= STEPS_WITHOUT_HOLD_OUT : steps > 2 * stepOfLastGain + PATIENCE_STEPS;
    }

    synchronized double recentLoss() {
        return recentLoss;
    }

    synchronized int steps() {
        return steps;
    }

    /** Returns the network with the best weights seen, the last included. */
    synchronized StageNetwork finish() {
        if (steps > 0 && (!isDone() || rows.heldOut.length == 0)) {
            score();
        }
        return new StageNetwork(
                shape.width,
                shape.samplingSteps(),
                shape.members.stream().map(Correction::none).toList(),
                best);
    }

    /** Takes one step, with a learning rate that falls as the share of the time used rises to 1. */
    void step(double timeUsed) {
        boolean score;
        try (NDManager scratch = arena.newSubManager()) {
            int[] hand;
            SplittableRandom noise;
            List<NDArray> weights;
            synchronized (this) {
                hand = nextHand();
                noise = random.split();
                weights = copies(false, scratch);
            }
            Tensors.recordGradients(true);
            weights.forEach(flat -> flat.setRequiresGradient(true));
            double loss =
                    Arrays.stream(run(weights, hand, noise, scratch, true)).sum() / rows.rowsIn(hand);
            Tensors.recordGradients(false);
            List<NDArray> gradients = weights.stream().map(NDArray::getGradient).toList();
            double norm = Math.sqrt(gradients.stream()
                    .mapToDouble(gradient -> gradient.dot(gradient).getFloat())
                    .sum());
            if (!Double.isFinite(norm)) {
                throw new RelDiffException("Training diverged: the loss is no longer finite. Try another --seed.");
            }
            score = update(gradients, (float) Math.min(1, 1 / norm), loss, timeUsed, scratch);
        }
        if (score) {
            score();
        }
    }

    private int[] nextHand() {
        if (hands.isEmpty()) {
            int[] order = rows.training.clone();
            Noise.shuffle(random.nextLong(), order, 0, order.length);
            hands.addAll(rows.deal(order, batchRows));
        }
        return hands.pop();
    }

    private synchronized List<NDArray> copies(boolean averaged, NDManager scratch) {
        return tables.stream().map(table -> table.copy(averaged, scratch)).toList();
    }

    /** Applies a gradient, and returns whether it is time to score the weights. */
    private synchronized boolean update(
            List<NDArray> gradients, float clip, double loss, double timeUsed, NDManager scratch) {
        steps++;
        double rate = PEAK_RATE * Math.min(1, steps / (double) WARM_UP_STEPS) * Math.max(0.02, 1 - timeUsed);
        for (int member = 0; member < tables.size(); member++) {
            tables.get(member).step(gradients.get(member), clip, rate, scratch);
        }
        recentLoss = Double.isNaN(recentLoss) ? loss : recentLoss + (loss - recentLoss) / Math.min(steps, 100);
        if (steps < nextScoring) {
            return false;
        }
        nextScoring = steps + Math.max(12, steps / 8);
        return true;
    }

    /** Returns each member's weighted loss, summed over the rows of a hand, and back-propagates their mean if asked to. */
    private double[] run(List<NDArray> weights, int[] hand, SplittableRandom noise, NDManager scratch, boolean learn) {
        Batch batch = Batch.of(shape, rows.real, rows.rowsOf(hand)).blurred(shape, learn ? ANCESTOR_BLUR : 0, noise);
        double start = noise.nextDouble();
        List<Exercise> exercises = new ArrayList<>();
        for (int position = 0; position < weights.size(); position++) {
            StageShape.Member member = shape.members.get(position);
            exercises.add(new Exercise(
                    member,
                    rows.real.latents().get(member.table()).select(batch.rows().get(position)),
                    rows.times(hand, position, start),
                    noise));
        }
        double[] losses = new double[weights.size()];
        List<NDArray> pulls = new ArrayList<>();
        new Denoiser(shape, weights, batch, scratch)
                .predict(exercises.stream().map(exercise -> exercise.noisy).toList(), scratch)
                .forEach((member, outputs) -> {
                    float[] values = outputs.toFloatArray();
                    losses[member] =
                            rowWeights[member] * exercises.get(member).mark(values, rowWeights[member] / batchRows);
                    if (learn) {
                        // The loss's gradient at the outputs is known, and this sum has that same gradient.
                        pulls.add(outputs.flatten().dot(scratch.create(values)));
                    }
                });
        pulls.stream().reduce(NDArray::add).ifPresent(Tensors::backward);
        return losses;
    }

    /** Scores the averaged weights on the held-out components, always with the same noise, and keeps them if they are the best. */
    private void score() {
        try (NDManager holder = arena.newSubManager()) {
            int step = steps();
            List<NDArray> weights = copies(true, holder);
            SplittableRandom noise = new SplittableRandom(address);
            double[] losses = new double[weights.size()];
            for (int scored = 0;
                    scored < LEAST_ROWS_SCORED && rows.heldOut.length > 0;
                    scored += rows.rowsIn(rows.heldOut) + 200) {
                for (int[] hand : rows.deal(rows.heldOut, 2 * BATCH_ROWS)) {
                    try (NDManager scratch = holder.newSubManager()) {
                        double[] own = run(weights, hand, noise, scratch, false);
                        Arrays.setAll(losses, member -> losses[member] + own[member]);
                    }
                }
            }
            keepIfBest(weights, Arrays.stream(losses).sum(), step);
        }
    }

    private synchronized void keepIfBest(List<NDArray> weights, double loss, int step) {
        if (loss < lossAtLastGain * (1 - WORTHWHILE_GAIN)) {
            lossAtLastGain = loss;
            stepOfLastGain = step;
        }
        if (loss <= bestLoss) {
            bestLoss = loss;
            best = weights.stream().map(NDArray::toFloatArray).toList();
        }
    }
}
