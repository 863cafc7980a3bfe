package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores among some trainers, until a deadline or for a number of epochs. The trainers are independent, because each
 * learns from real ancestors.
 */
public final class Training {
    /** More threads on one network than this would make each other's gradients too stale. */
    private static final int MOST_WORKERS_EACH = 4;

    private static final double MOST_SHARE_LEFT = 0.15;

    private final List<Seat> seats;
    private final @Nullable Integer epochs;
    private final Deadline deadline;
    private final long nanos;
    private final double startingProgress;
    private final int threads;
    private volatile boolean failed;

    /** A trainer, and its use of the cores. */
    private static final class Seat {
        final Trainer trainer;
        long nanosSpent;
        int stepsTaken;
        int workers;

        Seat(Trainer trainer) {
            this.trainer = trainer;
        }
    }

    /**
     * Prepares to train.
     *
     * @param epochs how often each network should see its rows, one step at a time so that the result is repeatable; or null to
     *     train by the clock
     * @param progress how far through training by the clock an earlier run got, from 0 to 1
     */
    public Training(List<Trainer> trainers, @Nullable Integer epochs, Deadline deadline, double progress) {
        seats = trainers.stream().map(Seat::new).toList();
        this.epochs = epochs;
        this.deadline = deadline.share(1);
        nanos = deadline.left().toNanos();
        startingProgress = progress;
        threads = Math.max(
                1,
                Math.min(trainers.size() * workersEach(), Runtime.getRuntime().availableProcessors()));
    }

    private int workersEach() {
        return epochs == null ? MOST_WORKERS_EACH : 1;
    }

    /** Trains until there is no more to do, or until told to pause. No step is under way when it returns. */
    public void run(BooleanSupplier pause, Runnable afterStep) {
        Workers.runOnEach(threads, () -> Torch.run(() -> work(pause, afterStep)));
    }

    private void work(BooleanSupplier pause, Runnable afterStep) {
        try {
            while (!failed && !Thread.currentThread().isInterrupted() && timeUsed() < 1 && !pause.getAsBoolean()) {
                Seat seat = takeSeat();
                if (seat == null) {
                    return;
                }
                long start = System.nanoTime();
                seat.trainer.step(epochs == null ? progress() : seat.trainer.epochs() / epochs);
                leave(seat, System.nanoTime() - start);
                afterStep.run();
            }
        } catch (RuntimeException | Error e) {
            failed = true;
            throw e;
        }
    }

    /** Returns the network that is furthest behind its share, among those that have room for another thread. */
    private synchronized @Nullable Seat takeSeat() {
        Optional<Seat> next = seats.stream()
                .filter(seat -> seat.workers < workersEach() && wantsMore(seat.trainer))
                .min(Comparator.comparingDouble(seat -> seat.nanosSpent / seat.trainer.appetite()));
        next.ifPresent(seat -> seat.workers++);
        return next.orElse(null);
    }

    private synchronized void leave(Seat seat, long spent) {
        seat.workers--;
        seat.stepsTaken++;
        seat.nanosSpent += spent;
    }

    private boolean wantsMore(Trainer trainer) {
        return !trainer.isDone() && (epochs == null || trainer.epochs() < epochs);
    }

    /** Returns the share of the time that has gone, leaving some for the sampling afterwards, whose cost it judges from training's. */
    private synchronized double timeUsed() {
        double sampling = seats.stream()
                .mapToDouble(seat -> seat.trainer.stepsForSampling() * seat.nanosSpent / Math.max(1, seat.stepsTaken))
                .sum();
        return Math.min(
                1, deadline.shareUsed() / (1 - Math.min(MOST_SHARE_LEFT, sampling / threads / Math.max(1, nanos))));
    }

    /** Returns how far through the training it is, from 0 to 1. */
    public double progress() {
        if (epochs == null) {
            return startingProgress + (1 - startingProgress) * timeUsed();
        }
        double wanted = epochs;
        return seats.stream()
                .mapToDouble(seat -> wantsMore(seat.trainer) ? seat.trainer.epochs() / wanted : 1)
                .average()
                .orElse(1);
    }

    public boolean isFinished() {
        return timeUsed() >= 1 || unfinished().isEmpty();
    }

    /** Returns the trainers that have more to learn. */
    public List<Trainer> unfinished() {
        return seats.stream().map(seat -> seat.trainer).filter(this::wantsMore).toList();
    }

    public double recentLoss() {
        return seats.stream()
                .mapToDouble(seat -> seat.trainer.recentLoss())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
