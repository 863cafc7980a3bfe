package io.reldiff.internal.model.diffusion.paper;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.keys.Relation;
import java.util.List;

/** The tables of one stage, and the relations along which messages pass. */
record PaperShape(List<Integer> tables, List<Member> members, List<Relation> joints) {
    static PaperShape of(Blueprint blueprint, int stage) {
        List<Integer> tables = blueprint.staging().stages().get(stage);
        List<Relation> joints = blueprint.staging().joints(blueprint.relations(), stage);
        return new PaperShape(
                tables,
                tables.stream()
                        .map(table -> new Member(blueprint, table, joints))
                        .toList(),
                joints);
    }

    int position(int table) {
        return tables.indexOf(table);
    }
}
