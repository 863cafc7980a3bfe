package io.reldiff.internal.driver.sql.plan;

import static java.util.Objects.requireNonNull;

import io.reldiff.internal.driver.sql.algebra.Operation;
import io.reldiff.internal.driver.sql.algebra.PushDown;
import io.reldiff.internal.driver.sql.algebra.Relations;
import io.reldiff.internal.driver.sql.algebra.Rex;
import io.reldiff.internal.driver.sql.algebra.Slots;
import io.reldiff.internal.driver.sql.run.Expression;
import io.reldiff.internal.driver.sql.run.Expressions;
import io.reldiff.internal.driver.sql.run.HashSide;
import io.reldiff.internal.driver.sql.run.Join;
import io.reldiff.internal.driver.sql.run.JoinSide;
import io.reldiff.internal.driver.sql.run.Layout;
import io.reldiff.internal.driver.sql.run.Operator;
import io.reldiff.internal.driver.sql.run.Scan;
import io.reldiff.internal.driver.sql.run.Seeks;
import io.reldiff.internal.driver.sql.run.Streaming;
import io.reldiff.internal.model.generation.KeyIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans a join graph as one pipeline: the first input streams, and each other is looked up or hashed. */
final class JoinPlanner {
    private static final int MOST_FIRSTS = 12;
    /** What the cost of a plan that needs no sort counts for, with and without a limit. */
    private static final double LIMITED_SHARE = 0.01;

    private static final double UNSORTED_SHARE = 0.3;

    private final Planner planner;
    private final JoinGraph graph;
    private final ImmutableBitSet read;
    private final ImmutableBitSet needed;
    private final Map<Integer, Planned> queries = new HashMap<>();
    private final Map<Integer, Integer> positions = new HashMap<>();
    private final Compiler compiler;

    JoinPlanner(Planner planner, JoinGraph graph, ImmutableBitSet read) {
        this.planner = planner;
        this.graph = graph;
        this.read = read;
        List<RexNode> expressions = new ArrayList<>(graph.conditions());
        read.forEach(column -> expressions.add(graph.outputs().get(column)));
        for (Leaf leaf : graph.leaves()) {
            expressions.addAll(leaf.slotValues());
            expressions.addAll(leaf.on() == null ? List.of() : leaf.on());
        }
        this.needed = Rex.columnsOf(expressions);
        this.compiler = new Compiler(planner, column -> requireNonNull(positions.get(column)));
    }

    Planned plan(@Nullable Wish wish) {
        List<Leaf> firsts = graph.leaves().stream()
                .filter(leaf -> leaf.on() == null && leaf.slots().isEmpty())
                .limit(MOST_FIRSTS)
                .toList();
        List<RexNode> ofRows = graph.conditions().stream()
                .filter(condition -> !Rex.columnsOf(condition).isEmpty())
                .toList();
        JoinOrder order = firsts.stream()
                .map(first -> new JoinOrder(planner, this::size, graph.leaves(), ofRows, first))
                .min(Comparator.comparingDouble(
                        each -> each.cost() * (!grants(each, wish) ? 1 : sortSaving(requireNonNull(wish)))))
                .orElseThrow();
        boolean ordered = grants(order, wish);
        planner.spend(order.cost());
        Operator operator = Streaming.oneRow();
        for (JoinOrder.Choice choice : order.choices()) {
            int position = positions.size();
            choice.leaf()
                    .columns()
                    .forEach(column -> positions.put(
                            column, position + column - choice.leaf().offset()));
            operator = choice.method() == JoinOrder.Method.STREAM
                    ? stream(
                            choice.leaf(),
                            choice.access(),
                            probing(choice.conditions(), choice),
                            ordered && requireNonNull(wish).key().descending())
                    : Streaming.filter(join(operator, choice), compiler.compile(probing(choice.afterwards(), choice)));
        }
        List<Expression> outputs = IntStream.range(0, graph.outputs().size())
                .mapToObj(column ->
                        read.get(column) ? compiler.compile(graph.outputs().get(column)) : Expressions.constant(null))
                .toList();
        List<RexNode> rowless = graph.conditions().stream()
                .filter(condition -> Rex.columnsOf(condition).isEmpty())
                .toList();
        return new Planned(
                Streaming.project(Streaming.gate(operator, compiler.compile(rowless)), outputs), order.rows(), ordered);
    }

    /** A subquery whose rows drive the access is run whole anyway, so it is not probed as well. */
    private List<RexNode> probing(List<RexNode> conditions, JoinOrder.Choice choice) {
        return conditions.stream()
                .map(condition ->
                        choice.access() != null && choice.access().uses().contains(condition)
                                ? condition
                                : planner.probing(condition, choice.rows()))
                .toList();
    }

    private static double sortSaving(Wish wish) {
        return wish.limited() ? LIMITED_SHARE : UNSORTED_SHARE;
    }

    /** Every seek finds rows in the table's order and every join keeps it, so an ascending key of the first table is sorted. */
    private boolean grants(JoinOrder order, @Nullable Wish wish) {
        JoinOrder.Choice first = order.choices().get(0);
        Leaf leaf = first.leaf();
        if (wish == null
                || first.method() != JoinOrder.Method.STREAM
                || leaf.table() < 0
                || !(graph.outputs().get(wish.key().column()) instanceof RexInputRef key)
                || !leaf.columns().get(key.getIndex())) {
            return false;
        }
        boolean reversible = first.access() == null || first.access().shape() == Access.Shape.CONSECUTIVE;
        boolean untied = order.choices().stream()
                .skip(1)
                .allMatch(choice -> choice.access() != null && choice.access().shape() == Access.Shape.SINGLE);
        return planner.twin()
                        .keyIndex(leaf.table(), key.getIndex() - leaf.offset())
                        .filter(KeyIndex::ascending)
                        .isPresent()
                && (reversible || !wish.key().descending())
                && (wish.sole() || untied);
    }

    private Operator join(Operator outer, JoinOrder.Choice choice) {
        Leaf leaf = choice.leaf();
        List<RexNode> conditions = new ArrayList<>(choice.conditions());
        JoinSide side;
        if (choice.method() == JoinOrder.Method.LATERAL) {
            side = JoinSide.lateral(
                    query(leaf).operator(), layout(leaf), leaf.slots(), compiler.compile(leaf.slotValues()));
        } else if (choice.method() == JoinOrder.Method.LOOKUP) {
            Access access = choice.access();
            side = JoinSide.lookup(
                    leaf.table(),
                    access == null ? Seeks.all(leaf.table()) : access.seek().apply(compiler));
            conditions.removeAll(access == null ? List.of() : access.settles());
        } else {
            List<RexNode> local = JoinOrder.local(leaf, conditions);
            List<Comparison> keys = JoinOrder.hashKeys(leaf, conditions);
            Access access = leaf.table() < 0
                    ? null
                    : new AccessFinder(planner, List.of()).best(leaf, local).orElse(null);
            side = new HashSide(
                    stream(leaf, access, local, false),
                    layout(leaf),
                    alone(leaf).compile(keys.stream().map(Comparison::inner).toList()),
                    compiler.compile(keys.stream().map(Comparison::outer).toList()),
                    Slots.free(leaf.node()).isEmpty());
            conditions.removeAll(local);
            conditions.removeAll(keys.stream().map(Comparison::condition).toList());
        }
        return new Join(
                outer, side, compiler.compile(cheapFirst(leaf, probing(conditions, choice))), leaf.on() != null);
    }

    private Operator stream(Leaf leaf, @Nullable Access access, List<RexNode> conditions, boolean backward) {
        Operator rows = leaf.table() < 0
                ? query(leaf).operator()
                : new Scan(
                        leaf.table(),
                        access == null ? Seeks.all(leaf.table()) : access.seek().apply(alone(leaf)),
                        backward);
        return Streaming.filter(rows, alone(leaf).compile(cheapFirst(leaf, conditions)));
    }

    /** Puts first the conditions on keys, which sample nothing, and last those with a subquery. */
    private List<RexNode> cheapFirst(Leaf leaf, List<RexNode> conditions) {
        ImmutableBitSet keys = JoinOrder.keyColumns(planner.twin(), leaf);
        return conditions.stream()
                .sorted(Comparator.<RexNode, Boolean>comparing(
                                condition -> Rex.contains(condition, Operation.Subquery.class::isInstance))
                        .thenComparing(condition ->
                                !keys.contains(Rex.columnsOf(condition).intersect(leaf.columns()))))
                .toList();
    }

    private Compiler alone(Leaf leaf) {
        return new Compiler(planner, column -> column - leaf.offset());
    }

    private Layout layout(Leaf leaf) {
        return new Layout(leaf.columns().cardinality(), neededOf(leaf).toArray());
    }

    private ImmutableBitSet neededOf(Leaf leaf) {
        return needed.intersect(leaf.columns()).shift(-leaf.offset());
    }

    private double size(Leaf leaf) {
        return leaf.table() < 0 ? query(leaf).rows() : (double) planner.twin().rowCount(leaf.table());
    }

    private Planned query(Leaf leaf) {
        Planned planned = queries.get(leaf.offset());
        if (planned == null) {
            List<RexNode> implied = implied(leaf);
            planned = planner.plan(
                    implied.isEmpty() ? leaf.node() : PushDown.apply(Relations.filter(leaf.node(), implied)),
                    neededOf(leaf));
            queries.put(leaf.offset(), planned);
        }
        return planned;
    }

    /**
     * Returns what a query's columns must satisfy because they equal restricted columns of other inputs. Pushed into the
     * query, that spares it from grouping a whole table for the sake of one key.
     */
    private List<RexNode> implied(Leaf leaf) {
        List<RexNode> implied = new ArrayList<>();
        for (Comparison link :
                Comparison.hashable(leaf.on() == null ? graph.conditions() : leaf.on(), leaf.columns())) {
            for (Comparison limit : Comparison.in(graph.conditions(), Rex.columnsOf(link.outer()))) {
                if (limit.inner().equals(link.outer())
                        && Rex.columnsOf(limit.outer()).isEmpty()
                        && Slots.free(limit.outer()).isEmpty()) {
                    RexNode moved =
                            Rex.replace(limit.condition(), part -> part.equals(link.outer()) ? link.inner() : null);
                    implied.add(Rex.substitute(moved, column -> Rex.column(column - leaf.offset())));
                }
            }
        }
        return implied;
    }
}
