package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.Relation;
import java.util.Arrays;

/** A clue about a few of a row's children, spread evenly over them: the mean of their numbers, and all of their tokens. */
record Company(Relation relation, Clue clue) implements Clue {
    private static final int MEMBERS = 6;

    @Override
    public int numbers() {
        return clue.numbers();
    }

    @Override
    public int tokens() {
        return MEMBERS * clue.tokens();
    }

    @Override
    public int vocabulary() {
        return clue.vocabulary();
    }

    @Override
    public void describe(Population population, int row, int firstToken, Sheet sheet) {
        Grouping children = population.graph().children(relation.index());
        int count = children.size(row);
        if (count == 0) {
            sheet.skip(numbers(), tokens());
            return;
        }
        Sheet members = sheet.blank(MEMBERS * numbers(), tokens());
        for (int member = 0; member < MEMBERS; member++) {
            int child = children.member(row, (int) ((2L * member + 1) * count / (2 * MEMBERS)));
            clue.describe(population, child, firstToken, members);
        }
        for (int number = 0; number < numbers(); number++) {
            double sum = 0;
            for (int member = 0; member < MEMBERS; member++) {
                sum += members.numbers[member * numbers() + number];
            }
            sheet.number(sum / MEMBERS);
        }
        Arrays.stream(members.tokens).forEach(sheet::token);
    }
}
