package io.reldiff.internal.model.diffusion;

import com.google.common.util.concurrent.MoreExecutors;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.Noise;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;

/** Trains the networks of all stages within one deadline. They are independent, because each learns from real ancestors. */
public final class Training {
    /** More threads than this would make each other's gradients too stale. */
    private static final int MOST_WORKERS = 4;
    /** Sampling a row takes about as long as training on this many. */
    private static final double SAMPLING_COST = 3.5;

    private static final double MOST_SHARE_CALIBRATING = 0.2;

    private final List<StageTrainer> trainers = new ArrayList<>();
    private final Map<StageTrainer, Long> nanosSpent = new HashMap<>();
    private final int threads = Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors());
    private final AtomicBoolean failed = new AtomicBoolean();

    private Training() {}

    /**
     * The trained networks, by stage.
     *
     * @param steps the fewest steps that a stage took which had more to learn; -1 if none had
     */
    public record Result(List<StageNetwork> networks, int steps) {}

    /** Trains until the deadline nears or nothing improves. The listener hears the loss after every step, from any thread. */
    public static Result run(
            Blueprint blueprint,
            RealRows real,
            Processor processor,
            long seed,
            Deadline deadline,
            DoubleConsumer listener) {
        Training training = new Training();
        ExecutorService workers = Executors.newFixedThreadPool(training.threads);
        try {
            return Torch.call(() -> training.train(blueprint, real, processor, seed, deadline, listener, workers));
        } finally {
            training.failed.set(true);
            MoreExecutors.shutdownAndAwaitTermination(workers, Duration.ofMinutes(1));
            training.trainers.forEach(StageTrainer::close);
        }
    }

    private Result train(
            Blueprint blueprint,
            RealRows real,
            Processor processor,
            long seed,
            Deadline deadline,
            DoubleConsumer listener,
            ExecutorService workers) {
        List<StageNetwork> networks =
                new ArrayList<>(Collections.nCopies(blueprint.staging().stages().size(), StageNetwork.NONE));
        for (int stage = 0; stage < networks.size(); stage++) {
            if (blueprint.needsNetwork(stage)) {
                trainers.add(new StageTrainer(blueprint, stage, real, processor, seed));
            }
        }
        Deadline whole = deadline.share(1);
        Duration span = whole.left();
        Callable<Boolean> worker = () -> Torch.call(() -> work(whole, span, listener));
        Workers.runAll(workers, Collections.nCopies(threads, worker));
        Workers.runAll(
                workers,
                trainers.stream()
                        .filter(trainer -> trainer.steps() > 0)
                        .<Callable<Boolean>>map(trainer -> () -> Torch.call(() -> {
                            trainer.score();
                            return true;
                        }))
                        .toList());
        for (int position = 0; position < trainers.size(); position++) {
            StageTrainer trainer = trainers.get(position);
            Deadline share = deadline.share(Math.min(0.9, 1.5 / (trainers.size() - position)));
            networks.set(
                    trainer.stage,
                    new Calibrator(blueprint, trainer, processor)
                            .calibrate(share, Noise.at(seed, trainer.stage, 1), workers));
        }
        return new Result(
                networks,
                trainers.stream()
                        .filter(trainer -> !trainer.isDone())
                        .mapToInt(StageTrainer::steps)
                        .min()
                        .orElse(-1));
    }

    private boolean work(Deadline whole, Duration span, DoubleConsumer listener) {
        try {
            while (!failed.get()) {
                double used = whole.shareUsed()
                        / (1 - Math.min(MOST_SHARE_CALIBRATING, calibrationNanos() / Math.max(1, span.toNanos())));
                Optional<StageTrainer> next = hungriest();
                if (used >= 1 || next.isEmpty()) {
                    break;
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
            return true;
        } catch (RuntimeException | Error e) {
            failed.set(true);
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

    /** Estimates, from the speed of training, the time that calibration will take. */
    private synchronized double calibrationNanos() {
        double perRow = trainers.stream()
                .mapToDouble(trainer -> nanosSpent.getOrDefault(trainer, 0L)
                        / ((double) Math.max(1, trainer.steps()) * trainer.batchRows()))
                .sum();
        return 2.0 * Calibrator.ROWS * SAMPLING_COST * perRow / threads;
    }
}
