package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Relation;
import java.util.List;

/** A clue about the row that some relations lead up to, and whether there is one. */
record Ancestor(List<Relation> path, Clue clue) implements Clue {
    @Override
    public int numbers() {
        return 1 + clue.numbers();
    }

    @Override
    public int tokens() {
        return clue.tokens();
    }

    @Override
    public int vocabulary() {
        return clue.vocabulary();
    }

    @Override
    public void describe(Population population, int row, int firstToken, Sheet sheet) {
        Population holder = population;
        int reached = row;
        for (int step = 0; step < path.size() && reached != KeyGraph.NONE; step++) {
            reached = holder.graph().parents(path.get(step).index())[reached];
            holder = holder.home(path.get(step).parent());
        }
        sheet.number(reached == KeyGraph.NONE ? 1 : 0);
        if (reached == KeyGraph.NONE) {
            sheet.skip(clue.numbers(), clue.tokens());
        } else {
            clue.describe(holder, reached, firstToken, sheet);
        }
    }
}
