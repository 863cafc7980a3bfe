package io.reldiff.internal.driver.sql.algebra;

import java.util.stream.Stream;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.rules.FilterAggregateTransposeRule;
import org.apache.calcite.rel.rules.FilterJoinRule;
import org.apache.calcite.rel.rules.FilterMergeRule;
import org.apache.calcite.rel.rules.FilterProjectTransposeRule;
import org.apache.calcite.rel.rules.FilterSetOpTransposeRule;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelBuilderFactory;

/** Moves filters toward the tables with Calcite's rules, so that they can choose which rows are sampled at all. */
public final class PushDown {
    /** Loads the rules only when a query has a use for them. */
    private static final class Rules {
        /** Calcite's simplifier folds expressions by its own meaning of them, so it stays off. */
        private static final RelBuilderFactory BUILDERS = RelBuilder.proto(Contexts.of(RelBuilder.Config.DEFAULT
                .withSimplify(false)
                .withSimplifyValues(false)
                .withBloat(-1)));

        static final HepProgram PROGRAM = HepProgram.builder()
                .addMatchOrder(HepMatchOrder.DEPTH_FIRST)
                .addRuleCollection(Stream.of(
                                FilterMergeRule.Config.DEFAULT,
                                FilterProjectTransposeRule.Config.DEFAULT,
                                FilterJoinRule.FilterIntoJoinRule.FilterIntoJoinRuleConfig.DEFAULT,
                                FilterJoinRule.JoinConditionPushRule.JoinConditionPushRuleConfig.DEFAULT,
                                FilterAggregateTransposeRule.Config.DEFAULT,
                                FilterSetOpTransposeRule.Config.DEFAULT)
                        .map(rule -> rule.withRelBuilderFactory(BUILDERS).toRule())
                        .toList())
                .build();
    }

    private PushDown() {}

    public static RelNode apply(RelNode query) {
        if (!hasMovableFilter(query)) {
            return query;
        }
        HepPlanner planner = new HepPlanner(Rules.PROGRAM);
        planner.setRoot(query);
        return planner.findBestExp();
    }

    private static boolean hasMovableFilter(RelNode node) {
        boolean movable = node instanceof LogicalJoin
                || (node instanceof LogicalFilter filter && !(filter.getInput() instanceof StepNode));
        return movable || node.getInputs().stream().anyMatch(PushDown::hasMovableFilter);
    }
}
