package io.reldiff.internal.report.utility;

import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Spelling;
import io.reldiff.internal.report.data.Comparison;
import io.reldiff.internal.report.data.Origin;
import io.reldiff.internal.report.data.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The column to predict. */
public record Target(int table, Variable variable) {
    private static final int MOST_CLASSES = 200;

    /** Finds a column by the name that the user typed. */
    public static Target named(Comparison both, String name) {
        Map<String, Target> targets = new LinkedHashMap<>();
        both.tables()
                .filter(table -> !both.isKept(table))
                .forEach(table -> both.variables(table).stream()
                        .filter(variable -> variable.origin() == Origin.LEARNED
                                && (variable.isLabel() || variable.scale() == Variable.Scale.NUMBER))
                        .forEach(variable -> targets.put(
                                both.schema().nameOf(table, variable.column()), new Target(table, variable))));
        List<Target> alike = targets.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .map(targets::get)
                .toList();
        Target target = alike.size() == 1 ? alike.get(0) : targets.get(name);
        if (target == null) {
            throw new RelDiffException("Cannot predict " + name
                    + ": --predict takes TABLE.COLUMN, for a learned column of numbers or labels."
                    + (targets.isEmpty()
                            ? " This model has none."
                            : Spelling.hint(name, List.copyOf(targets.keySet()))));
        }
        if (target.variable().labels().size() > MOST_CLASSES) {
            throw new RelDiffException("Cannot predict " + name + ": it has over " + MOST_CLASSES
                    + " labels. Choose a column with fewer.");
        }
        return target;
    }

    /** Returns the width of the network's output. */
    int outputs() {
        return variable.isLabel() ? variable.labels().size() : 1;
    }
}
