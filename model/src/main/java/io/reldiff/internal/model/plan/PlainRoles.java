package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.madeup.Finding;
import io.reldiff.internal.model.madeup.PersonalData;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Tally;
import io.reldiff.internal.model.source.TableData;
import java.util.Arrays;
import java.util.Optional;

/** Chooses the role of a column from its type, its values and any hint, before keys and rules are considered. */
final class PlainRoles {
    /** Text is a category if at least this share of its rows hold labels that are common enough to keep. */
    private static final double LEAST_SHARE_LABELLED = 0.1;

    private static final double LEAST_SHARE_FOR_CODES = 0.5;

    private PlainRoles() {}

    static ColumnPlan choose(Evidence evidence, int column, Privacy privacy) {
        Tally tally = evidence.tally(column);
        Kind kind = evidence.type(column).kind();
        if (tally.present() == 0) {
            return ColumnPlan.of(new Role.Constant(), evidence.rows() == 0 ? "the table is empty" : "always NULL");
        }
        Optional<Finding> finding = privacy == Privacy.ON
                ? PersonalData.detect(evidence.source().data(), evidence.table(), column)
                : Optional.empty();
        if (finding.isPresent()) {
            return invented(finding.get().reason());
        }
        if (kind == Kind.JSON || kind == Kind.BINARY || kind == Kind.UUID) {
            return invented(kind == Kind.JSON ? "JSON: its shape is kept" : "opaque values");
        }
        double labelled = tally.shareHeldBy(privacy.leastRows());
        if (tally.distinct() == 1 && tally.nulls() == 0 && (labelled == 1 || kind == Kind.BOOLEAN)) {
            return ColumnPlan.of(new Role.Constant(), "one value");
        }
        TableData.Hint hint =
                evidence.source().data().tables().get(evidence.table()).hints().get(column);
        boolean hinted = hint != null
                && (hint.sdtype().equals("categorical") || hint.sdtype().equals("boolean"));
        if (Magnitudes.measures(kind) && !(hinted && labelled >= LEAST_SHARE_FOR_CODES)) {
            return ColumnPlan.of(new Role.Measure(!kind.isNumber()), count(tally.distinct(), "value"));
        }
        if (kind == Kind.BOOLEAN || labelled >= (kind.isText() ? LEAST_SHARE_LABELLED : LEAST_SHARE_FOR_CODES)) {
            long hidden = kind == Kind.BOOLEAN
                    ? 0
                    : Arrays.stream(tally.counts())
                            .filter(rows -> rows < privacy.leastRows())
                            .count();
            return ColumnPlan.of(
                    new Role.Category(),
                    count(tally.distinct(), "label") + (hidden == 0 ? "" : ", " + hidden + " too rare to keep"));
        }
        return invented("its values are too rare to keep");
    }

    private static ColumnPlan invented(String reason) {
        return ColumnPlan.of(new Role.Invented(null, false), reason);
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
