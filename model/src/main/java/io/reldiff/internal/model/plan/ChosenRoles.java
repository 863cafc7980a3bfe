package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.madeup.MadeUps;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.Kind;
import io.reldiff.internal.model.schema.Magnitudes;
import io.reldiff.internal.model.schema.Tally;
import java.util.List;

/** Gives a column the role that a plan file chose for it, if the column can bear it. */
final class ChosenRoles {
    private static final String REASON = "the plan says so";

    private ChosenRoles() {}

    static void requireKept(Choices.TableChoice table, Column column) {
        table.column(column.name())
                .filter(choice -> !List.of("kept", "auto").contains(choice.role()))
                .ifPresent(choice -> {
                    throw choice.origin()
                            .fault(table.name() + " is kept as it is, so its column " + column.name() + " cannot be "
                                    + choice.role() + ". Set \"table: learn\" for it.");
                });
    }

    static void apply(Choices.TableChoice table, Draft draft, int column, Privacy privacy) {
        Column declared = draft.evidence.declaration().column(column);
        Choices.ColumnChoice choice = table.column(declared.name()).orElse(null);
        // "kept" is what is left in the file when a lookup table is switched to "learn".
        if (choice == null || List.of("auto", "rule", "kept").contains(choice.role())) {
            return;
        }
        String name = table.name() + "." + declared.name();
        Relations relations = draft.evidence.source().relations();
        boolean joins = !relations.covering(draft.table(), column).isEmpty();
        boolean inKey = draft.evidence.declaration().candidateKeys().stream()
                .anyMatch(key -> key.columns().contains(column));
        if (choice.role().equals("key") && (joins || inKey || relations.isReferenced(draft.table(), column))) {
            return;
        }
        if (joins) {
            throw choice.origin()
                    .fault(name + " is part of a foreign key, so its role must be key. Set that, or skip the column.");
        }
        if (choice.role().equals(draft.role(column).word()) && choice.kind() == null) {
            draft.named.set(column);
            return;
        }
        draft.settle(column, role(choice, name, draft.evidence, column, privacy), REASON);
    }

    private static Role role(Choices.ColumnChoice choice, String name, Evidence evidence, int column, Privacy privacy) {
        Kind kind = evidence.type(column).kind();
        Tally tally = evidence.tally(column);
        if (tally.present() == 0 && !choice.role().equals("key")) {
            throw choice.origin().fault(name + " holds no values to learn from. Leave its role as constant.");
        }
        switch (choice.role()) {
            case "key" -> {
                return new Role.Surrogate();
            }
            case "text" -> {
                MadeUps.misfit(choice.kind(), evidence.type(column)).ifPresent(fault -> {
                    throw choice.origin().fault(name + ": " + fault);
                });
                return new Role.Invented(choice.kind(), false);
            }
            case "number", "datetime" -> {
                if (!Magnitudes.measures(kind)) {
                    throw choice.origin().fault(name + " holds neither numbers nor dates. Make it category or text.");
                }
                return new Role.Measure(!kind.isNumber());
            }
            default -> {
                if (kind != Kind.BOOLEAN && tally.shareHeldBy(privacy.leastRows()) == 0) {
                    throw choice.origin()
                            .fault(name + " has no value that " + privacy.leastRows()
                                    + " rows share, so none may be kept. Make it text, or use --privacy off.");
                }
                return choice.role().equals("constant") ? new Role.Constant() : new Role.Category();
            }
        }
    }
}
