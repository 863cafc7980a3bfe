package io.reldiff.internal.cli;

import io.reldiff.internal.model.artifact.ModelFile;
import io.reldiff.internal.model.generation.Twin;
import io.reldiff.internal.model.generation.TwinSettings;
import io.reldiff.internal.model.generation.Twins;
import io.reldiff.internal.model.plan.Choices;
import io.reldiff.internal.model.schema.WholeFile;
import io.reldiff.internal.model.source.SourceData;
import io.reldiff.internal.report.data.Side;
import io.reldiff.internal.report.page.Page;
import io.reldiff.internal.report.summary.Report;
import io.reldiff.internal.report.summary.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** One report as a user sees it: the progress, the page and the verdict. */
final class ReportRun {
    private ReportRun() {}

    /** Opens the model first. The reader is given the fit's seed, which chose the rows of a sampled source. */
    static Report measure(
            Path model,
            long seed,
            LongFunction<SourceData> reader,
            Choices choices,
            Report.Extras extras,
            PrintWriter log)
            throws IOException {
        Twin twin = Twins.open(TwinSettings.of(model.toString(), seed, BigDecimal.ONE));
        ModelFile file = Twins.read(model.toString());
        SourceData source = reader.apply(Long.parseLong(twin.facts().getOrDefault("fit_seed", "0")));
        Report report;
        try (Progress progress = new Progress("Measuring", log)) {
            Set<String> begun = new HashSet<>();
            report = Report.of(
                    file.model(),
                    twin,
                    source,
                    choices,
                    extras,
                    (step, share) -> progress.show(share, () -> step, begun.add(step)));
        }
        Stream.of(report.both().database(Side.REAL).data().warnings(), twin.warnings(), report.notes())
                .flatMap(List::stream)
                .forEach(warning -> log.println("warning: " + warning));
        return report;
    }

    static void writePage(Report report, Path model, Path page) {
        WholeFile.write(
                page, Page.of(report, String.valueOf(model.getFileName())).getBytes(StandardCharsets.UTF_8));
    }

    static void printVerdicts(Report report, PrintWriter out) {
        Stream.of(Verdict.onLikeness(report), Verdict.onPrivacy(report))
                .forEach(verdict -> out.println(verdict.headline() + "\n  " + verdict.detail()));
    }
}
