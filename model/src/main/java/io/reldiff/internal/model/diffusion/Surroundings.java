package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.Relations;
import io.reldiff.internal.model.plan.Extent;
import io.reldiff.internal.model.plan.Flow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the network is told of a row that does not change while the row is denoised: its degrees, its place among its
 * siblings (the paper's positional encoding), its community and its {@link Company}, and the finished rows of parents and grandparents in earlier
 * stages. A lookup row is told by its identity, as the paper embeds dimension tables. Numbers go to a dense layer; all
 * else is a token, with a learned embedding.
 */
final class Surroundings {
    private static final int MOST_PATHS = 16;
    private static final int PLACE_FEATURES = 5;
    private static final int RANK_TOKENS = 64;

    private final Blueprint blueprint;
    private final int table;
    private final List<Degree> degrees = new ArrayList<>();
    private final List<List<Relation>> paths = new ArrayList<>();
    private final List<Company> companies;
    private final int owner;
    /** The first token of each slot, and last the size of the vocabulary. A row has at most one token in each slot but those of its company, which come last. */
    private final IntArrayList slots = IntArrayList.of(0);

    private final int numbers;

    /** The logarithm of a degree, as standard deviations from its mean. */
    private record Degree(int relation, double mean, double deviation) {
        static Degree of(int relation, int[] all) {
            double mean = Arrays.stream(all).mapToDouble(Math::log1p).average().orElse(0);
            double variance = Arrays.stream(all)
                    .mapToDouble(degree -> Math.pow(Math.log1p(degree) - mean, 2))
                    .average()
                    .orElse(0);
            return new Degree(relation, mean, Math.max(0.25, Math.sqrt(variance)));
        }
    }

    Surroundings(Blueprint blueprint, int table) {
        this.blueprint = blueprint;
        this.table = table;
        Relations relations = blueprint.relations();
        owner = blueprint.staging().owners()[table];
        relations
                .into(table)
                .forEach(relation -> degrees.add(Degree.of(
                        relation.index(),
                        blueprint.structure().relations().get(relation.index()).degrees())));
        List<Relation> finished = relations.from(table).stream()
                .filter(relation -> flow(relation) == Flow.CONTEXT)
                .toList();
        finished.forEach(first -> paths.add(List.of(first)));
        for (Relation first : finished) {
            relations.from(first.parent()).stream()
                    .filter(second -> flow(second) != Flow.DETACHED && paths.size() < MOST_PATHS)
                    .forEach(second -> paths.add(List.of(first, second)));
        }
        addSlot(communities(table));
        addSlot(RANK_TOKENS);
        int count = 2 * degrees.size() + 2 * relations.from(table).size() + PLACE_FEATURES;
        for (List<Relation> path : paths) {
            int ancestor = path.get(path.size() - 1).parent();
            addSlot(
                    isLookup(ancestor)
                            ? Math.max(
                                    1,
                                    blueprint.structure().tables().get(ancestor).nodes())
                            : communities(ancestor));
            Arrays.stream(blueprint.encodings().get(ancestor).labelSizes()).forEach(this::addSlot);
            count += blueprint.encodings().get(ancestor).numberChannels();
        }
        numbers = count;
        companies = Company.of(blueprint, table);
        companies.forEach(company -> addSlot(company.communities()));
    }

    private Flow flow(Relation relation) {
        return blueprint.staging().flows().get(relation.index());
    }

    private boolean isLookup(int other) {
        return blueprint.staging().extents().get(other) == Extent.LOOKUP;
    }

    private int communities(int other) {
        return blueprint.structure().tables().get(other).communityCount();
    }

    private void addSlot(int size) {
        slots.add(vocabulary() + size);
    }

    int numbers() {
        return numbers;
    }

    /** Returns where the numbers of finished ancestors begin. */
    int firstInherited() {
        return 2 * degrees.size() + 2 * blueprint.relations().from(table).size() + PLACE_FEATURES;
    }

    int tokensPerRow() {
        return slots.size() - 1 + (Company.MEMBERS - 1) * companies.size();
    }

    int vocabulary() {
        return slots.getInt(slots.size() - 1);
    }

    /** Writes one row's numbers and tokens at a position of two arrays, whose tokens must start as -1. */
    void describe(Population population, int row, int position, float[] dense, int[] tokens) {
        KeyGraph graph = population.graph();
        int at = position * numbers;
        for (Degree degree : degrees) {
            int children = graph.children(degree.relation()).size(row);
            dense[at++] = (float) ((Math.log1p(children) - degree.mean()) / degree.deviation());
            dense[at++] = children == 0 ? 1 : 0;
        }
        for (Relation relation : blueprint.relations().from(table)) {
            int parent = graph.parents(relation.index())[row];
            dense[at++] = parent == KeyGraph.NONE ? 1 : 0;
            dense[at++] = parent == KeyGraph.NONE || isLookup(relation.parent())
                    ? 0
                    : (float) Math.log(graph.children(relation.index()).size(parent)) / 4;
        }
        int firstToken = position * tokensPerRow();
        tokens[firstToken] = population.community(table, row);
        if (owner >= 0 && graph.parents(owner)[row] != KeyGraph.NONE) {
            int rank = graph.children(owner).rank(row);
            int siblings = graph.children(owner).size(graph.parents(owner)[row]);
            double place = (rank + 0.5) / siblings;
            dense[at] = (float) (3.5 * (place - 0.5));
            dense[at + 1] = (float) Math.log1p(rank) / 2;
            dense[at + 2] = rank == siblings - 1 ? 1 : 0;
            dense[at + 3] = (float) Math.sin(4 * Math.PI * place);
            dense[at + 4] = (float) Math.cos(4 * Math.PI * place);
            tokens[firstToken + 1] = slots.getInt(1) + Math.min(rank, RANK_TOKENS - 1);
        }
        describeAncestors(population, row, at + PLACE_FEATURES, firstToken, dense, tokens);
        int firstSlot = slots.size() - 1 - companies.size();
        for (int entry = 0; entry < Company.MEMBERS * companies.size(); entry++) {
            int community = companies.get(entry / Company.MEMBERS).community(population, row, entry % Company.MEMBERS);
            tokens[firstToken + firstSlot + entry] =
                    community < 0 ? -1 : slots.getInt(firstSlot + entry / Company.MEMBERS) + community;
        }
    }

    private void describeAncestors(
            Population population, int row, int firstNumber, int firstToken, float[] dense, int[] tokens) {
        int at = firstNumber;
        int slot = 2;
        for (List<Relation> path : paths) {
            Population holder = population;
            int reached = row;
            for (int step = 0; step < path.size() && reached != KeyGraph.NONE; step++) {
                reached = holder.graph().parents(path.get(step).index())[reached];
                holder = holder.home(path.get(step).parent());
            }
            int ancestor = path.get(path.size() - 1).parent();
            TableEncoding encoding = blueprint.encodings().get(ancestor);
            if (reached != KeyGraph.NONE) {
                tokens[firstToken + slot] =
                        slots.getInt(slot) + (isLookup(ancestor) ? reached : holder.community(ancestor, reached));
            }
            if (reached != KeyGraph.NONE && encoding.channels() > 0) {
                Population.Finished finished = holder.finished(ancestor, reached);
                for (int channel = 0; channel < encoding.numberChannels(); channel++) {
                    dense[at + channel] = finished.latent().number(finished.row(), channel);
                }
                for (int channel = 0; channel < encoding.labelSizes().length; channel++) {
                    tokens[firstToken + slot + 1 + channel] =
                            slots.getInt(slot + 1 + channel) + finished.latent().label(finished.row(), channel);
                }
            }
            at += encoding.numberChannels();
            slot += 1 + encoding.labelSizes().length;
        }
    }
}
