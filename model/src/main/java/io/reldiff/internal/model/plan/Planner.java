package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.EdgeRules;
import io.reldiff.internal.model.keys.HiddenParents;
import io.reldiff.internal.model.keys.LinkedSource;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.keys.RowClasses;
import io.reldiff.internal.model.keys.TableOrder;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.schema.Column;
import io.reldiff.internal.model.schema.Key;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Schema;
import io.reldiff.internal.model.source.SourceData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the plan for a source, within the user's choices. */
public final class Planner {
    private final LinkedSource source;
    private final Choices choices;
    private final Privacy privacy;
    private final TableOrder order;
    private final List<Draft> drafts;
    private final Set<Integer> lookups = new TreeSet<>();
    private final List<String> unkept = new ArrayList<>();

    private Planner(LinkedSource source, Choices choices, Privacy privacy) {
        this.source = source;
        this.choices = choices;
        this.privacy = privacy;
        order = TableOrder.of(source.relations());
        drafts = IntStream.range(0, source.relations().tables())
                .mapToObj(table -> new Draft(new Evidence(source, table)))
                .toList();
    }

    public static Plan plan(SourceData read, Choices choices, Privacy privacy) {
        return plan(read, choices, privacy, Preset.FAST);
    }

    public static Plan plan(SourceData read, Choices choices, Privacy privacy, Preset preset) {
        SourceData declared = Declarations.apply(read, choices);
        if (declared.schema().tables().isEmpty()) {
            throw new RelDiffException(
                    "The source has no tables to learn. Check that it names the right database, schema or folder.");
        }
        SourceData widened = HiddenParents.add(declared);
        LinkedSource source = LinkedSource.of(
                widened, table -> choices.table(widened.schema().nameOf(table)).dangling());
        return new Planner(source, choices, privacy).plan(declared.schema(), preset);
    }

    private Plan plan(Schema declared, Preset preset) {
        Map<Integer, List<Key>> guardedKeys = new LinkedHashMap<>();
        for (int table : order.tables()) {
            Draft draft = drafts.get(table);
            if (table >= declared.tables().size() || !keepAsLookup(draft)) {
                chooseRoles(draft);
                guardedKeys.put(
                        table, new KeyPlanner(draft, parent -> drafts.get(parent).extent == Extent.SCALED).plan());
            }
        }
        List<RulePlanner> rules = guardedKeys.keySet().stream()
                .map(table -> new RulePlanner(drafts, table, order, privacy))
                .toList();
        rules.forEach(planner -> unkept.addAll(planner.declaredFormulas()));
        guardedKeys.forEach(
                (table, keys) -> keys.forEach(key -> key.columns().forEach(drafts.get(table).guardedKey::set)));
        rules.forEach(RulePlanner::totals);
        rules.forEach(RulePlanner::discover);
        RowClasses classes = RowClasses.of(source.graph(), lookups);
        Staging staging = StagePlanner.plan(
                source.graph(),
                classes,
                order,
                drafts.stream().map(draft -> draft.extent).toList(),
                drafts.stream().map(this::wishedOwners).toList(),
                preset);
        guardedKeys.forEach((table, keys) -> {
            GuardPlanner guards = new GuardPlanner(drafts.get(table), unkept);
            int owner = staging.owners()[table];
            guards.checks();
            keys.forEach(key -> guards.unique(key, owner));
            if (owner >= 0) {
                guards.uniqueAmongSiblings(owner);
            }
        });
        List<TablePlan> tables =
                drafts.stream().map(draft -> finish(draft, classes)).toList();
        return new Plan(declared, source, privacy, tables, staging, classes, List.copyOf(unkept));
    }

    private TablePlan finish(Draft draft, RowClasses classes) {
        List<String> rules = Stream.concat(classes.rules().get(draft.table()).stream(), draft.rules.stream())
                .toList();
        return new TablePlan(
                draft.reason,
                List.copyOf(draft.columns),
                List.copyOf(draft.guards),
                EdgeRules.of(source, draft.table()),
                rules);
    }

    private boolean keepAsLookup(Draft draft) {
        Choices.TableChoice choice = choices.table(source.schema().nameOf(draft.table()));
        Optional<String> reason = switch (choice.treatment()) {
            case AUTO -> Lookups.reason(draft.evidence, lookups, privacy);
            case KEEP -> Lookups.reason(draft.evidence, lookups, privacy).or(() -> Optional.of("the plan says so"));
            case LEARN, SKIP -> Optional.empty();
        };
        if (reason.isEmpty()) {
            return false;
        }
        if (!Lookups.refersOnlyTo(source.relations(), draft.table(), lookups)) {
            throw choice.origin()
                    .fault(
                            choice.name()
                                    + " cannot be kept as it is, because it refers to a table that is learned. Keep that one too, or learn both.");
        }
        lookups.add(draft.table());
        draft.extent = Extent.LOOKUP;
        draft.reason = reason.get();
        for (Column column : draft.evidence.declaration().columns()) {
            draft.columns.add(ColumnPlan.of(new Role.Verbatim(), "in a lookup table"));
            ChosenRoles.requireKept(choice, column);
        }
        return true;
    }

    private void chooseRoles(Draft draft) {
        Choices.TableChoice choice = choices.table(source.schema().nameOf(draft.table()));
        for (int column = 0; column < draft.evidence.declaration().columns().size(); column++) {
            draft.columns.add(PlainRoles.choose(draft.evidence, column, privacy));
            ChosenRoles.apply(choice, draft, column, privacy);
        }
    }

    private List<Integer> wishedOwners(Draft draft) {
        return draft.evidence.declaration().candidateKeys().stream()
                .flatMap(key -> source.relations().within(draft.table(), key.columns()).stream()
                        .limit(1))
                .map(Relation::index)
                .toList();
    }
}
