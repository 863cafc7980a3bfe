package io.reldiff.internal.model.fit;

import io.reldiff.internal.model.artifact.Model;
import io.reldiff.internal.model.artifact.ModelFile;
import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.HoldOut;
import io.reldiff.internal.model.diffusion.Processor;
import io.reldiff.internal.model.diffusion.RealRows;
import io.reldiff.internal.model.diffusion.Torch;
import io.reldiff.internal.model.diffusion.Training;
import io.reldiff.internal.model.encoding.EncodedTable;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Planner;
import io.reldiff.internal.model.plan.TablePlan;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.source.SourceData;
import io.reldiff.internal.model.structure.BlockCounts;
import io.reldiff.internal.model.structure.Partition;
import io.reldiff.internal.model.structure.Structure;
import io.reldiff.internal.model.structure.StructureModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Learns a source. The time goes first to the graph, which takes at most a fifth, and the rest to the networks. */
public final class Fit {
    private static final double SHARE_FOR_STRUCTURE = 0.2;
    /** Fewer training steps than this leave the columns nearly independent of each other. */
    private static final int FEW_STEPS = 100;

    private Fit() {}

    /**
     * What a fit made.
     *
     * @param bytes the model file
     * @param warnings what the user should know about the model, beyond what its plan says
     */
    public record Result(byte[] bytes, List<String> warnings) {}

    /** Takes the reading of the source too, because the time limit covers it. */
    public static Result run(Supplier<SourceData> reader, FitSettings settings, FitListener listener) {
        long start = System.nanoTime();
        if (settings.processor() == Processor.GPU) {
            Torch.start(Processor.GPU);
        }
        // libtorch takes seconds to unpack and load, which can pass while the source is read.
        CompletableFuture<String> device = CompletableFuture.supplyAsync(() -> Torch.start(settings.processor()));
        SourceData source = reader.get();
        Plan plan = Planner.plan(source, settings.choices(), settings.privacy());
        Duration budget = settings.budget(source.totalRows());
        Deadline deadline = Deadline.after(budget.minus(settings.spent()).minusNanos(System.nanoTime() - start));
        listener.planned(plan, deadline);

        listener.began("finding blocks in the key graph");
        KeyGraph graph = plan.source().graph();
        Partition partition = Partition.infer(
                graph,
                plan.classes(),
                Partition.LEAST_PRIVATE_COMMUNITY,
                settings.seed(),
                deadline.share(SHARE_FOR_STRUCTURE));
        StructureModel structure = BlockCounts.of(
                graph,
                plan.classes(),
                partition,
                plan.tables().stream().map(TablePlan::edgeRules).toList(),
                plan.staging().owners(),
                Structure.SAMPLED);

        listener.began("encoding values");
        List<EncodedTable> encoded = IntStream.range(0, plan.tables().size())
                .parallel()
                .mapToObj(table -> EncodedTable.of(plan, table, settings.seed()))
                .toList();
        Blueprint blueprint = new Blueprint(
                graph.relations(),
                plan.staging(),
                structure,
                encoded.stream().map(EncodedTable::encoding).toList());
        RealRows real = new RealRows(
                graph,
                partition.communities(),
                encoded.stream().map(EncodedTable::latent).toList());

        String deviceName = joined(device);
        Model untrained = new Model(
                plan.schema(),
                plan.declared().tables().size(),
                plan.staging(),
                structure,
                blueprint.encodings(),
                List.of(),
                facts(plan, settings, deviceName));
        Duration reserve = reserve(plan, TrialRun.rehearse(untrained), budget);

        listener.began("training on the " + deviceName.toUpperCase(Locale.ROOT));
        Calibration calibration = new Calibration(blueprint, real);
        Training.Result trained = new Training(calibration::rowsWanted, listener::trained)
                .run(blueprint, real, settings.processor(), settings.seed(), deadline.less(reserve));

        listener.began("calibrating");
        byte[] bytes = ModelFile.toBytes(calibration.apply(
                untrained.withNetworks(trained.networks()),
                settings.seed(),
                settings.processor(),
                deadline.less(reserve)));
        List<String> warnings = new ArrayList<>(TrialRun.brokenChecks(plan.declared(), bytes, deadline));
        if (trained.steps() >= 0 && trained.steps() < FEW_STEPS) {
            warnings.add(
                    "The time allowed only " + trained.steps()
                            + " training steps, so keys and rules hold but columns barely depend on each other. Give a longer --time.");
        }
        return new Result(bytes, warnings);
    }

    /** Returns the time to leave for writing the model and trying it, given how long a rehearsal of that took. */
    private static Duration reserve(Plan plan, Duration rehearsal, Duration budget) {
        long checked = plan.declared().tables().stream()
                .filter(table -> !table.checks().isEmpty())
                .count();
        return Collections.min(List.of(rehearsal.plusMillis(1000 + 400 * checked), budget.dividedBy(5)));
    }

    private static String joined(CompletableFuture<String> device) {
        try {
            return device.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RelDiffException fault ? fault : e;
        }
    }

    private static Map<String, String> facts(Plan plan, FitSettings settings, String device) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("preset", "fast");
        facts.put("privacy", settings.privacy().name().toLowerCase(Locale.ROOT));
        facts.put("source_dialect", plan.schema().dialect().name().toLowerCase(Locale.ROOT));
        facts.put(
                "source_rows",
                Long.toString(IntStream.range(0, plan.declared().tables().size())
                        .mapToLong(plan.source().data()::rows)
                        .sum()));
        facts.put("source_digest", HoldOut.digest(plan.source().graph()));
        facts.put("fit_seed", Long.toString(settings.seed()));
        facts.put("fit_device", device);
        facts.put("tables_kept_verbatim", String.join(", ", plan.lookups()));
        facts.put("columns_made_up", String.join(", ", plan.madeUp()));
        facts.put("rules_not_kept", String.join("; ", plan.unkept()));
        return facts;
    }
}
