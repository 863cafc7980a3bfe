package io.reldiff.internal.model.diffusion.fast;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDManager;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.collect.Maps;
import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.diffusion.Processor;
import io.reldiff.internal.model.diffusion.Sampler;
import io.reldiff.internal.model.diffusion.TableNetwork;
import io.reldiff.internal.model.diffusion.Torch;
import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.Quota;
import io.reldiff.internal.model.encoding.Summary;
import io.reldiff.internal.model.keys.Grouping;
import io.reldiff.internal.model.keys.KeyGraph;
import io.reldiff.internal.model.schema.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Samples the tables of a stage one after another, each reading those before it. */
public final class FastSampler implements Sampler {
    private static final int WHOLE_TABLES_KEPT = 16;

    private final Cache<Long, Latent> wholeTables = Caffeine.newBuilder()
            .maximumSize(WHOLE_TABLES_KEPT)
            .executor(Runnable::run)
            .build();
    private final Blueprint blueprint;
    private final List<Integer> tables;
    private final List<TableNetwork> networks;
    private final Processor processor;
    private final Map<Integer, TableShape> shapes = new HashMap<>();
    private final Set<Integer> drawnWhole;

    /** Takes the networks of all tables. */
    public FastSampler(Blueprint blueprint, int stage, List<TableNetwork> networks, Processor processor) {
        this.blueprint = blueprint;
        this.networks = networks;
        this.processor = processor;
        tables = blueprint.staging().stages().get(stage);
        tables.stream()
                .filter(blueprint::isDrawn)
                .forEach(table -> shapes.put(
                        table,
                        new TableShape(
                                blueprint,
                                table,
                                networks.get(table).width(),
                                networks.get(table).pools())));
        drawnWhole = Set.copyOf(Maps.filterValues(shapes, this::isDrawnWhole).keySet());
    }

    @Override
    public List<Latent> sample(Population population, List<int[]> rows, long address, Host host) {
        List<Latent> drawn = new ArrayList<>();
        Population soFar = new SoFar(
                population,
                tables,
                rows.stream().mapToInt(own -> own.length == 0 ? 0 : own[0]).toArray(),
                drawn);
        for (int member = 0; member < tables.size(); member++) {
            int table = tables.get(member);
            TableShape shape = shapes.get(table);
            if (shape == null || rows.get(member).length == 0) {
                drawn.add(blueprint.encodings().get(table).blank(rows.get(member).length));
            } else if (drawnWhole.contains(table)) {
                drawn.add(whole(shape, population, address, host).select(rows.get(member)));
            } else {
                drawn.add(sample(shape, soFar, rows.get(member), address, host));
            }
        }
        return List.copyOf(drawn);
    }

    /** A small table that waits on no large one is drawn all at once, however its rows fall into parts, to get its totals right. */
    private boolean isDrawnWhole(TableShape shape) {
        return blueprint.rows(shape.table) <= Quota.MOST_ROWS
                && shape.surroundings.tablesRead().stream()
                        .allMatch(other -> shapes.containsKey(other)
                                ? isDrawnWhole(requireNonNull(shapes.get(other)))
                                : blueprint.rows(other) <= Quota.MOST_ROWS);
    }

    private Latent whole(TableShape shape, Population population, long address, Host host) {
        long key = Noise.at(address, shape.table);
        Latent latent = wholeTables.getIfPresent(key);
        if (latent == null) {
            List<Latent> read = tables.stream()
                    .map(other -> shapes.containsKey(other)
                                    && shape.surroundings.tablesRead().contains(other)
                            ? whole(requireNonNull(shapes.get(other)), population, address, host)
                            : blueprint.encodings().get(other).blank(0))
                    .toList();
            // No lock is held meanwhile. Two threads may both draw it, and get the same rows.
            latent = sample(
                    shape,
                    new SoFar(population, tables, new int[tables.size()], read),
                    IntStream.range(0, population.graph().rows(shape.table)).toArray(),
                    address,
                    host);
            wholeTables.put(key, latent);
        }
        return latent;
    }

    private Latent sample(TableShape shape, Population population, int[] rows, long address, Host host) {
        Batch batch = Batch.of(shape, population, List.of(rows), null, false);
        List<Leaning> leanings = networks.get(shape.table).affinities().stream()
                .map(affinity -> Leaning.of(affinity, blueprint.relations().get(shape.owner), population, rows))
                .toList();
        Latent drawn =
                host.onCore(() -> Torch.call(() -> sample(shape, batch, leanings, population.graph(), address, host)));
        if (shape.family >= 0) {
            level(shape, population, batch, drawn);
        }
        return drawn;
    }

    /** Gives each family the means that its owner holds. */
    private void level(TableShape shape, Population population, Batch batch, Latent drawn) {
        int owners = blueprint.relations().get(shape.family).parent();
        List<Summary> summaries = blueprint.encodings().get(owners).summariesUnder(shape.family);
        Grouping families = Grouping.of(
                batch.families(), Arrays.stream(batch.families()).max().orElseThrow() + 1);
        for (int family = 0; family < families.groups() && !summaries.isEmpty(); family++) {
            int[] members = families.members(family);
            Population.Finished owner =
                    population.finished(owners, population.graph().parents(shape.family)[batch.rows()[members[0]]]);
            summaries.forEach(summary -> summary.level(owner.latent(), owner.row(), shape.encoding, drawn, members));
        }
    }

    private Latent sample(
            TableShape shape, Batch batch, List<Leaning> leanings, KeyGraph graph, long address, Host host) {
        TableNetwork network = networks.get(shape.table);
        try (NDManager arena = Torch.arena(processor)) {
            Denoiser denoiser = new Denoiser(shape, network.weights(), batch, arena);
            return new Trajectory(blueprint, shape, network, batch, leanings, graph, Noise.at(address, shape.table))
                    .run(noisy -> {
                        host.check();
                        return denoiser.predict(noisy);
                    });
        }
    }

    /** A population in which the tables of this stage are finished as soon as they are drawn, each from some first row on. */
    private record SoFar(Population whole, List<Integer> tables, int[] firstRows, List<Latent> drawn)
            implements Population {
        @Override
        public KeyGraph graph() {
            return whole.graph();
        }

        @Override
        public int community(int table, int row) {
            return whole.community(table, row);
        }

        @Override
        public Population home(int table) {
            Population home = whole.home(table);
            return home.equals(whole) ? this : home;
        }

        @Override
        public Finished finished(int table, int row) {
            int member = tables.indexOf(table);
            return member < 0 ? whole.finished(table, row) : new Finished(drawn.get(member), row - firstRows[member]);
        }
    }
}
