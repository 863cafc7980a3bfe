package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.plan.Flow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The communities that a row keeps company with through one relation whose children are sampled later: those of a few of its
 * children or, across a link table, of the rows at the other end. They place a hub in the graph far better than its own
 * community does, which has to be large.
 *
 * @param onward the link table's other relation, or null for the children's own communities
 */
record Company(Relation relation, @Nullable Relation onward, int communities) {
    static final int MEMBERS = 6;

    private static final int MOST_RELATIONS = 4;

    static List<Company> of(Blueprint blueprint, int table) {
        List<Company> found = new ArrayList<>();
        for (Relation relation : blueprint.relations().into(table)) {
            List<Relation> ends = blueprint.relations().from(relation.child());
            boolean link = ends.size() == 2
                    && blueprint.relations().into(relation.child()).isEmpty();
            Relation onward = link ? ends.get(1 - relation.foreignKey()) : null;
            int communities = blueprint
                    .structure()
                    .tables()
                    .get(onward == null ? relation.child() : onward.parent())
                    .communityCount();
            if (communities > 1 && blueprint.staging().flows().get(relation.index()) != Flow.JOINT) {
                found.add(new Company(relation, onward, communities));
            }
        }
        found.sort(Comparator.comparingInt(company ->
                -blueprint.structure().tables().get(company.relation().child()).nodes()));
        return List.copyOf(found.subList(0, Math.min(found.size(), MOST_RELATIONS)));
    }

    /** Returns the community of one of the members, who are spread evenly over a row's children, or -1 if there is none. */
    int community(Population population, int row, int member) {
        Grouping children = population.graph().children(relation.index());
        if (children.size(row) == 0) {
            return -1;
        }
        int child = children.member(row, (int) ((2L * member + 1) * children.size(row) / (2 * MEMBERS)));
        if (onward == null) {
            return population.community(relation.child(), child);
        }
        int other = population.graph().parents(onward.index())[child];
        return other == KeyGraph.NONE ? -1 : population.community(onward.parent(), other);
    }
}
