package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.rules.Rule;
import io.reldiff.internal.model.rules.Total;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plan of one table while it is being worked out. */
final class Draft {
    final Evidence evidence;
    final List<ColumnPlan> columns = new ArrayList<>();
    final List<Guard> guards = new ArrayList<>();
    final List<String> rules = new ArrayList<>();
    /** The columns that no discovered rule may take over: keys, and those whose role the user chose. */
    final BitSet settled = new BitSet();

    /** The columns that a plan file names with their ordinary role. They keep orders and NULL patterns, but no rule replaces them. */
    final BitSet named = new BitSet();
    /** The columns of keys that guards keep. They must stay free to be drawn again. */
    final BitSet guardedKey = new BitSet();

    Extent extent = Extent.SCALED;
    String reason = "";

    Draft(Evidence evidence) {
        this.evidence = evidence;
    }

    int table() {
        return evidence.table();
    }

    Role role(int column) {
        return columns.get(column).role();
    }

    void settle(int column, Role role, String why) {
        columns.set(column, ColumnPlan.of(role, why));
        settled.set(column);
    }

    void rule(int column, Rule rule) {
        settle(column, new Role.Ruled(rule), rule.describe(evidence.source().relations(), table()));
    }

    /** Returns whether a discovered rule may give a column's value. */
    boolean isOpen(int column) {
        return !settled.get(column)
                && !named.get(column)
                && !guardedKey.get(column)
                && !(role(column) instanceof Role.Constant);
    }

    List<Integer> where(IntPredicate test) {
        return IntStream.range(0, columns.size()).filter(test).boxed().toList();
    }

    /** Returns some columns together with all those of the row that they depend on. */
    Set<Integer> withInputs(Collection<Integer> start) {
        Set<Integer> reached = new TreeSet<>(start);
        Deque<Integer> pending = new ArrayDeque<>(start);
        while (!pending.isEmpty()) {
            columns.get(pending.pop()).inputs().stream().filter(reached::add).forEach(pending::push);
        }
        return reached;
    }

    /** Returns whether a column may read another without closing a loop. */
    boolean mayRead(int column, int other) {
        return !withInputs(List.of(other)).contains(column);
    }

    /** Returns whether a column waits for the row's children. Nothing that the children read may read it. */
    boolean looksDown(int column) {
        return withInputs(List.of(column)).stream()
                .anyMatch(input -> role(input) instanceof Role.Ruled ruled && ruled.rule() instanceof Total);
    }

    String nameOf(List<Integer> some) {
        return some.stream()
                .map(column -> evidence.declaration().column(column).name())
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
