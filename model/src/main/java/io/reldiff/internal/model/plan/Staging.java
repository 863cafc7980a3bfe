package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import java.util.List;

/**
 * The order in which tables are sampled.
 *
 * @param stages sets of tables that joint relations connect, each with its parents first, and none before a stage that it
 *     reads. Lookup tables are in none
 * @param flows by relation
 * @param extents by table
 * @param owners by table, the relation under which its rows are laid out side by side, or -1
 * @param preset the networks that it is cut for
 */
public record Staging(List<List<Integer>> stages, List<Flow> flows, List<Extent> extents, int[] owners, Preset preset) {
    /** Returns a table's stage, or -1 for a lookup table. */
    public int stageOf(int table) {
        for (int stage = 0; stage < stages.size(); stage++) {
            if (stages.get(stage).contains(table)) {
                return stage;
            }
        }
        return -1;
    }

    /** Returns the joint relations of a stage, in the order of their child tables. */
    public List<Relation> joints(Relations relations, int stage) {
        return stages.get(stage).stream()
                .flatMap(table -> relations.from(table).stream())
                .filter(relation -> flows.get(relation.index()) == Flow.JOINT)
                .toList();
    }
}
