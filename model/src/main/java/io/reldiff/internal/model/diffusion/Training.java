package io.reldiff.internal.model.diffusion;

import ai.djl.ndarray.NDManager;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Trains the networks of all stages within one deadline. They are independent, because each learns from real ancestors. */
public final class Training {
    /** More threads than this would make each other's gradients too stale. */
    private static final int MOST_WORKERS = 4;
    /** One step of sampling a row takes about this share of the time that training on it does. */
    private static final double SAMPLING_STEP_COST = 0.25;

    private static final double MOST_SHARE_LEFT = 0.15;

    private final List<StageTrainer> trainers = new ArrayList<>();
    private final Map<StageTrainer, Long> nanosSpent = new HashMap<>();
    private final int threads = Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors());
    private final IntToLongFunction rowsToSample;
    private final DoubleConsumer listener;
    private volatile boolean failed;

    /**
     * The trained networks, by stage.
     *
     * @param steps the fewest steps that a stage took which had more to learn; -1 if none had
     */
    public record Result(List<StageNetwork> networks, int steps) {}

    /**
     * Prepares to train once.
     *
     * @param rowsToSample by stage, the rows that time should be left for sampling afterwards
     * @param listener hears the loss after every step, from any thread
     */
    public Training(IntToLongFunction rowsToSample, DoubleConsumer listener) {
        this.rowsToSample = rowsToSample;
        this.listener = listener;
    }

    /** Trains until the deadline nears or nothing improves. */
    public Result run(Blueprint blueprint, RealRows real, Processor processor, long seed, Deadline deadline) {
        return Torch.call(() -> {
            List<StageNetwork> networks = new ArrayList<>(
                    Collections.nCopies(blueprint.staging().stages().size(), StageNetwork.NONE));
            try (NDManager arena = Torch.arena(processor)) {
                IntStream.range(0, networks.size())
                        .filter(blueprint::needsNetwork)
                        .forEach(stage -> trainers.add(new StageTrainer(blueprint, stage, real, arena, seed)));
                Deadline whole = deadline.share(1);
                long nanos = whole.left().toNanos();
                Workers.runOnEach(threads, () -> Torch.run(() -> work(whole, nanos)));
                trainers.forEach(trainer -> networks.set(trainer.stage, trainer.finish()));
            }
            return new Result(
                    networks,
                    trainers.stream()
                            .filter(trainer -> !trainer.isDone())
                            .mapToInt(StageTrainer::steps)
                            .min()
                            .orElse(-1));
        });
    }

    private void work(Deadline whole, long nanos) {
        try {
            while (!failed && !Thread.currentThread().isInterrupted()) {
                double used = whole.shareUsed() / (1 - Math.min(MOST_SHARE_LEFT, samplingNanos() / Math.max(1, nanos)));
                Optional<StageTrainer> next = hungriest();
                if (used >= 1 || next.isEmpty()) {
                    return;
                }
                long start = System.nanoTime();
                next.get().step(used);
                charge(next.get(), System.nanoTime() - start);
                listener.accept(trainers.stream()
                        .mapToDouble(StageTrainer::recentLoss)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
            }
        } catch (RuntimeException | Error e) {
            failed = true;
            throw e;
        }
    }

    private synchronized Optional<StageTrainer> hungriest() {
        return trainers.stream()
                .filter(trainer -> !trainer.isDone())
                .min(Comparator.comparingDouble(trainer -> nanosSpent.getOrDefault(trainer, 0L) / trainer.appetite()));
    }

    private synchronized void charge(StageTrainer trainer, long nanos) {
        nanosSpent.merge(trainer, nanos, Long::sum);
    }

    /** Estimates, from the speed of training, the time that the sampling afterwards will take. */
    private synchronized double samplingNanos() {
        double total = 0;
        for (StageTrainer trainer : trainers) {
            double perRow = nanosSpent.getOrDefault(trainer, 0L)
                    / ((double) Math.max(1, trainer.steps()) * trainer.batchRows());
            total += perRow
                    * SAMPLING_STEP_COST
                    * trainer.shape.samplingSteps()
                    * rowsToSample.applyAsLong(trainer.stage);
        }
        return total / threads;
    }
}
