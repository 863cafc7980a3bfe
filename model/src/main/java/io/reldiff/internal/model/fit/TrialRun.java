package io.reldiff.internal.model.fit;

import io.reldiff.internal.model.artifact.ModelFile;
import io.reldiff.internal.model.expression.RowExpression;
import io.reldiff.internal.model.generation.Cancellation;
import io.reldiff.internal.model.generation.CancelledException;
import io.reldiff.internal.model.generation.Slice;
import io.reldiff.internal.model.generation.Twin;
import io.reldiff.internal.model.generation.TwinSettings;
import io.reldiff.internal.model.generation.Twins;
import io.reldiff.internal.model.schema.Check;
import io.reldiff.internal.model.schema.Deadline;
import io.reldiff.internal.model.schema.Schema;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Opens a new model as a user would, and tests the first rows of its twin against the source's CHECK constraints. */
final class TrialRun {
    private TrialRun() {}

    /** Returns a line for each check that some row breaks, among the tables that there was time for. */
    static List<String> brokenChecks(byte[] model, Deadline deadline) {
        List<String> broken = new ArrayList<>();
        Cancellation cancellation = Cancellation.after(deadline.share(0.8).left());
        try {
            TwinSettings settings = new TwinSettings(
                    "", TwinSettings.DEFAULT_SEED, BigDecimal.ONE, null, TwinSettings.defaultMemoryBytes(), 0, 1);
            Twin twin = Twins.of(ModelFile.read("The new model", new ByteArrayInputStream(model)), settings);
            for (int table = 0; table < twin.schema().tables().size(); table++) {
                if (twin.rowCount(table) > 0
                        && !twin.schema().table(table).checks().isEmpty()) {
                    broken.addAll(brokenChecks(twin.schema(), table, twin.slice(table, 0, cancellation)));
                }
            }
        } catch (CancelledException e) {
            broken.add(
                    "There was no time left to try every CHECK on sampled rows. Those that are not listed here are still enforced.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return broken;
    }

    private static List<String> brokenChecks(Schema schema, int table, Slice slice) {
        List<String> broken = new ArrayList<>();
        for (Check check : schema.table(table).checks()) {
            RowExpression.parse(schema.table(table), schema.dialect(), check.sql())
                    .ifPresent(condition -> {
                        long rows = IntStream.range(0, slice.size())
                                .filter(row -> !condition.accepts(
                                        column -> slice.column(column).get(row)))
                                .count();
                        if (rows > 0) {
                            broken.add(schema.nameOf(table) + ": CHECK " + check.name() + " cannot be kept; " + rows
                                    + " of " + slice.size() + " sampled rows break it.");
                        }
                    });
        }
        return broken;
    }
}
