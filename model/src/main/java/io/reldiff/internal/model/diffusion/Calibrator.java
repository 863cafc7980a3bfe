package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits a stage's {@link Correction}s, by sampling on the real graph and comparing what comes out with the real rows. */
final class Calibrator {
    static final int ROWS = 8000;
    private static final int ROUNDS = 2;
    private static final int KNOTS = 24;
    private static final int LEAST_ROWS_PER_KNOT = 40;
    /** Added to both counts of a label, so that a difference of a few rows moves it little. */
    private static final double PRIOR_ROWS = 10;

    private final Blueprint blueprint;
    private final StageTrainer trainer;
    private final Processor processor;

    Calibrator(Blueprint blueprint, StageTrainer trainer, Processor processor) {
        this.blueprint = blueprint;
        this.trainer = trainer;
        this.processor = processor;
    }

    /** Returns the network with as much correction as there was time to fit. */
    StageNetwork calibrate(Deadline deadline, long address, ExecutorService workers) {
        List<StageShape.Member> members = trainer.shape.members;
        int steps = Math.max(
                8,
                Math.min(
                        16,
                        members.stream()
                                .mapToInt(StageShape.Member::labels)
                                .max()
                                .orElseThrow()));
        StageNetwork network = new StageNetwork(
                trainer.shape.width,
                steps,
                members.stream().map(Correction::none).toList(),
                trainer.bestWeights());
        for (int round = 0; round < ROUNDS; round++) {
            Sampler sampler = new Sampler(blueprint, trainer.stage, network, processor);
            Deadline share = deadline.share(1.0 / (ROUNDS - round));
            List<Callable<Optional<Trial>>> trials = new ArrayList<>();
            for (int[] hand : hands(Noise.at(address, round))) {
                long draw = Noise.at(address, round, trials.size());
                trials.add(() -> share.passed() ? Optional.empty() : Optional.of(trial(sampler, hand, draw)));
            }
            List<Trial> done = Workers.runAll(workers, trials).stream()
                    .flatMap(Optional::stream)
                    .toList();
            List<Correction> corrections = new ArrayList<>();
            for (int member = 0; member < members.size(); member++) {
                Correction before = network.corrections().get(member);
                corrections.add(correct(member, before, done, round == ROUNDS - 1));
            }
            network = new StageNetwork(network.width(), steps, corrections, network.weights());
        }
        return network;
    }

    /** The same rows, real and as drawn, for each member. */
    private record Trial(List<Latent> real, List<Latent> drawn) {}

    /** Deals enough rows, going round a small stage several times. */
    private List<int[]> hands(long address) {
        int[] all = IntStream.concat(Arrays.stream(trainer.rows.training), Arrays.stream(trainer.rows.heldOut))
                .toArray();
        Noise.shuffle(address, all, 0, all.length);
        List<int[]> once = trainer.rows.deal(all, 1000);
        List<int[]> hands = new ArrayList<>();
        for (int rows = 0; rows < ROWS; rows += 200 + trainer.rows.rowsIn(hands.get(hands.size() - 1))) {
            hands.add(once.get(hands.size() % once.size()));
        }
        return hands;
    }

    private Trial trial(Sampler sampler, int[] hand, long address) {
        RealRows real = trainer.rows.real;
        Batch batch = Batch.of(trainer.shape, real, trainer.rows.rowsOf(hand))
                .blurred(trainer.shape, 0, new SplittableRandom(address));
        List<Latent> truth = IntStream.range(0, batch.rows().size())
                .mapToObj(member -> real.latents()
                        .get(trainer.shape.members.get(member).table())
                        .select(batch.rows().get(member)))
                .toList();
        return new Trial(truth, sampler.sample(batch, real.graph(), address, () -> {}));
    }

    private Correction correct(int position, Correction before, List<Trial> trials, boolean remap) {
        StageShape.Member member = trainer.shape.members.get(position);
        float[] biases = before.biases().clone();
        double[] real = labelCounts(
                member, trials.stream().map(trial -> trial.real().get(position)).toList());
        double[] drawn = labelCounts(
                member,
                trials.stream().map(trial -> trial.drawn().get(position)).toList());
        for (int output = member.numbers(); output < biases.length; output++) {
            double ratio = Math.log((real[output] + PRIOR_ROWS) / (drawn[output] + PRIOR_ROWS));
            // A gap that chance would explain is mostly left alone.
            double chance = 2 / (Math.max(real[output], drawn[output]) + PRIOR_ROWS);
            biases[output] += (float) (ratio * ratio * ratio / (ratio * ratio + chance));
        }
        if (!remap) {
            return new Correction(biases, before.drawn(), before.real());
        }
        List<float[]> from = new ArrayList<>();
        List<float[]> to = new ArrayList<>();
        for (int channel = 0; channel < member.numbers(); channel++) {
            double[] realScores = scores(trials, Trial::real, position, channel);
            double[] drawnScores = scores(trials, Trial::drawn, position, channel);
            int knots = Math.min(KNOTS, Math.min(realScores.length, drawnScores.length) / LEAST_ROWS_PER_KNOT);
            from.add(quantiles(drawnScores, knots < 4 ? 0 : knots));
            to.add(quantiles(realScores, knots < 4 ? 0 : knots));
        }
        return new Correction(biases, from, to);
    }

    private static double[] labelCounts(StageShape.Member member, List<Latent> latents) {
        double[] counts = new double[member.outputs()];
        for (Latent latent : latents) {
            for (int entry = 0; entry < latent.labels().length; entry++) {
                counts[member.labelStarts()[entry % member.labels()] + latent.labels()[entry]]++;
            }
        }
        return counts;
    }

    /** Returns, in ascending order, a channel's numbers in the rows where it applies. */
    private double[] scores(List<Trial> trials, Function<Trial, List<Latent>> side, int position, int channel) {
        TableEncoding.Gate gate =
                trainer.shape.members.get(position).encoding().gates().get(channel);
        return trials.stream()
                .map(trial -> side.apply(trial).get(position))
                .flatMapToDouble(latent -> IntStream.range(0, latent.rows())
                        .filter(row -> gate.admits(latent, row))
                        .mapToDouble(row -> latent.number(row, channel)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private static float[] quantiles(double[] sorted, int knots) {
        float[] quantiles = new float[knots];
        for (int knot = 0; knot < knots; knot++) {
            quantiles[knot] = (float) sorted[(int) ((knot + 0.5) / knots * sorted.length)];
        }
        return quantiles;
    }
}
