package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.EdgeRules;
import io.reldiff.internal.model.rules.Guard;
import java.util.List;

/**
 * What happens to one table.
 *
 * @param reason why it has its extent
 * @param rules the rules that span its rows or its keys, in words
 */
public record TablePlan(
        String reason, List<ColumnPlan> columns, List<Guard> guards, EdgeRules edgeRules, List<String> rules) {}
