package io.reldiff.internal.cli;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.model.fit.Fit;
import io.reldiff.internal.model.fit.FitListener;
import io.reldiff.internal.model.fit.FitSettings;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Privacy;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.WholeFile;
import io.reldiff.internal.model.source.SourceData;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One fit as a user sees it: what is kept and replaced, the progress, and the file. */
final class FitRun implements FitListener {
    private static final int MOST_NAMED = 12;

    private final PrintWriter log;
    private @Nullable Progress progress;
    private Deadline deadline = Deadline.after(Duration.ZERO);
    private String step = "";

    private FitRun(PrintWriter log) {
        this.log = log;
    }

    static void fit(Supplier<SourceData> reader, FitSettings settings, Path output, PrintWriter log) {
        long start = System.nanoTime();
        FitRun run = new FitRun(log);
        Fit.Result result;
        try {
            result = Fit.run(reader, settings, run);
        } finally {
            Optional.ofNullable(run.progress).ifPresent(Progress::close);
        }
        WholeFile.write(output, result.bytes());
        result.warnings().forEach(warning -> log.println("warning: " + warning));
        log.println(String.format(
                Locale.ROOT,
                "Wrote %s (%.1f MB) in %s.",
                output,
                result.bytes().length / 1e6,
                Durations.format(settings.spent().plusNanos(System.nanoTime() - start))));
    }

    /** Prints what the user should know of a plan before trusting its twin. */
    static void warn(Plan plan, PrintWriter log) {
        plan.source().data().warnings().forEach(warning -> log.println("warning: " + warning));
        plan.unkept().forEach(rule -> log.println("warning: " + rule + "."));
        if (plan.privacy() == Privacy.OFF) {
            log.println("warning: Privacy is off, so the model may hold real names, emails, rare labels and extremes.");
        }
    }

    @Override
    public void planned(Plan plan, Deadline end) {
        int tables = plan.declared().tables().size();
        log.println(String.format(
                Locale.ROOT,
                "Read %,d rows in %d %s.",
                IntStream.range(0, tables).mapToLong(plan.source().data()::rows).sum(),
                tables,
                tables == 1 ? "table" : "tables"));
        if (!plan.lookups().isEmpty()) {
            log.println("Kept as they are, real rows and all: " + String.join(", ", plan.lookups()));
        }
        if (!plan.tablesWith(Extent.ONCE).isEmpty()) {
            log.println("Will not grow with the scale, lest a key repeat: "
                    + String.join(", ", plan.tablesWith(Extent.ONCE)));
        }
        List<String> madeUp = plan.madeUp();
        if (!madeUp.isEmpty()) {
            log.println("Replaced with made-up values: "
                    + madeUp.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (madeUp.size() > MOST_NAMED
                            ? " and " + (madeUp.size() - MOST_NAMED) + " more, which inspect lists"
                            : ""));
        }
        warn(plan, log);
        deadline = end;
        progress = new Progress("Fitting", log);
    }

    @Override
    public void began(String next) {
        step = next;
        requireNonNull(progress).show(deadline.shareUsed(), () -> step + left(), true);
    }

    @Override
    public void trained(double loss) {
        requireNonNull(progress)
                .show(
                        deadline.shareUsed(),
                        () -> String.format(Locale.ROOT, "%s, loss %.3f", step, loss) + left(),
                        false);
    }

    private String left() {
        return ", at most " + Durations.format(deadline.left()) + " left";
    }
}
