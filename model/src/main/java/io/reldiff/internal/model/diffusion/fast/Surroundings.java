package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.plan.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that the network is told of a row that does not change while the row is denoised. Numbers go to a dense layer, and each
 * token has a learned embedding.
 */
final class Surroundings {
    private static final int MOST_ANCESTORS = 16;
    private static final int MOST_COMPANIES = 3;

    final int numbers;
    final int tokens;
    final int vocabulary;
    private final Blueprint blueprint;
    private final int table;
    private final List<Clue> clues = new ArrayList<>();
    private final int[] firstTokens;
    private final Set<Integer> tablesRead = new TreeSet<>();

    Surroundings(Blueprint blueprint, int table) {
        this.blueprint = blueprint;
        this.table = table;
        clues.add(new Standing(blueprint, table));
        if (hasPlace()) {
            clues.add(new Place(blueprint.staging().owners()[table]));
        }
        addAncestors();
        addCompanies();
        firstTokens = new int[clues.size() + 1];
        for (int clue = 0; clue < clues.size(); clue++) {
            firstTokens[clue + 1] = firstTokens[clue] + clues.get(clue).vocabulary();
        }
        // The last number is always 1, and gives the dense layer its bias.
        numbers = clues.stream().mapToInt(Clue::numbers).sum() + 1;
        tokens = clues.stream().mapToInt(Clue::tokens).sum();
        vocabulary = firstTokens[clues.size()];
    }

    /**
     * A sampled row's place is drawn with the graph, and knows nothing of the values of a second parent. A network that leant on
     * it would ignore those, so it is told only where there is no such parent, or where a column numbers the rows.
     */
    private boolean hasPlace() {
        TableEncoding encoding = blueprint.encodings().get(table);
        long parents = blueprint.relations().from(table).stream()
                .filter(relation -> !relation.isSelf() && blueprint.isDrawn(relation.parent()))
                .count();
        return blueprint.staging().owners()[table] >= 0
                && encoding.ranking() < 0
                && (parents < 2 || encoding.isNumbered());
    }

    private void addAncestors() {
        List<List<Relation>> grandparents = new ArrayList<>();
        for (Relation first : blueprint.relations().from(table)) {
            List<Relation> path = List.of(first);
            if (!blueprint.isLookup(first.parent())) {
                clues.add(new Ancestor(path, new Standing(blueprint, first.parent())));
            }
            if (isFinished(first)) {
                clues.add(new Ancestor(path, values(first.parent())));
                blueprint.relations().from(first.parent()).stream()
                        .filter(second -> blueprint.flow(second) != Flow.DETACHED)
                        .forEach(second -> grandparents.add(List.of(first, second)));
            }
        }
        grandparents.stream()
                .limit(MOST_ANCESTORS)
                .forEach(path -> clues.add(new Ancestor(path, values(path.get(1).parent()))));
    }

    /** Returns whether a relation's parent table is finished before this table is drawn. */
    private boolean isFinished(Relation relation) {
        List<Integer> order =
                blueprint.staging().stages().stream().flatMap(List::stream).toList();
        return blueprint.flow(relation) != Flow.DETACHED && order.indexOf(relation.parent()) < order.indexOf(table);
    }

    /** Children place a hub in the graph far better than its own community does, which has to be large. */
    private void addCompanies() {
        Map<Integer, Clue> bearings = new LinkedHashMap<>();
        Map<Integer, Clue> partners = new LinkedHashMap<>();
        List<Relation> largestFirst = blueprint.relations().into(table).stream()
                .sorted(Comparator.comparingInt(relation -> -blueprint.rows(relation.child())))
                .toList();
        for (Relation relation : largestFirst) {
            if (hasCommunities(relation.child())) {
                bearings.putIfAbsent(
                        relation.child(), new Company(relation, new Bearings(blueprint.atlas(), relation.child())));
            }
            for (Relation onward : blueprint.relations().from(relation.child())) {
                int other = onward.parent();
                if (!onward.equals(relation) && !hasCommunities(relation.child()) && hasCommunities(other)) {
                    bearings.putIfAbsent(
                            other,
                            new Company(
                                    relation, new Ancestor(List.of(onward), new Bearings(blueprint.atlas(), other))));
                }
                if (blueprint.flow(relation) == Flow.JOINT && isFinished(onward)) {
                    partners.putIfAbsent(other, new Company(relation, new Ancestor(List.of(onward), values(other))));
                }
            }
        }
        bearings.values().stream().limit(MOST_COMPANIES).forEach(clues::add);
        partners.values().stream().limit(MOST_COMPANIES).forEach(clues::add);
    }

    private Clue values(int other) {
        tablesRead.add(other);
        return new Values(blueprint, other);
    }

    /** Returns the tables whose finished rows it reads. */
    Set<Integer> tablesRead() {
        return Collections.unmodifiableSet(tablesRead);
    }

    private boolean hasCommunities(int other) {
        return blueprint.structure().tables().get(other).communityCount() > 1;
    }

    /** Takes a source of noise for real rows, and null for sampled ones. */
    Sheet describe(Population population, int[] rows, @Nullable SplittableRandom random, boolean learning) {
        Sheet sheet = new Sheet(rows.length * numbers, rows.length * tokens, random, learning);
        for (int row : rows) {
            for (int clue = 0; clue < clues.size(); clue++) {
                clues.get(clue).describe(population, row, firstTokens[clue], sheet);
            }
            sheet.number(1);
        }
        return sheet;
    }
}
