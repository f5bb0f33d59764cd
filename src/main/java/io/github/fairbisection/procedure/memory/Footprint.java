package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.check.Burden;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Tally;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.NumberKeys;
import io.github.fairbisection.procedure.keys.RuleKeys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.SplitColumns;
import io.github.fairbisection.procedure.translation.BalanceUnits;
import io.github.fairbisection.search.Memory;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.RelationshipSelection;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;
import io.github.fairbisection.store.values.SameValues;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a call holds for a selection of a given size.
 *
 * @param relationships those that lead to an item too
 * @param pairs those of {@code together} and {@code apart}
 * @param memberships of a node in a group
 */
public record Footprint(
        long nodes,
        long relationships,
        boolean weighted,
        long items,
        long pairs,
        int columns,
        long groups,
        long memberships) {
    /** Enough nodes to tell how many groups a node is in, and whether a colour is nearly an id. */
    public static final int SAMPLE = 1000;

    /** What any call holds, however small. */
    private static final long FIXED_BYTES = 1 << 16;

    /** An item's id, its place in the rows before and after they are thinned out, and its weight in two forms. */
    private static final long BYTES_PER_ITEM = 3 * Long.BYTES + 3 * Integer.BYTES;

    /** A pair of a rule as it is read, in the rows of both ends, and as a set. */
    private static final long BYTES_PER_PAIR = 10 * Integer.BYTES;

    /** The least that the selection can turn out to be. It reads nothing, and refuses what is past the limits. */
    public static Footprint least(Selection selection, ColourSelection colour) {
        long nodes = InputLimit.NODES.check(selection.nodes().count().atLeast());
        long relationships =
                InputLimit.RELATIONSHIPS.check(selection.relationships().count().atLeast());
        long memberships = colour.missing() == Missing.IGNORE ? 0 : nodes * colour.columnCount();
        boolean weighted = selection.relationships().isWeighted();
        return new Footprint(nodes, relationships, weighted, 0, 0, colour.columnCount(), 0, memberships);
    }

    /** The most that the selection can turn out to be, if its colours are a few single values. It reads nothing. */
    public static Footprint most(Selection selection, ColourSelection colour) {
        long nodes = selection.nodes().count().atMost();
        NetworkReader.Via via = selection.via();
        return new Footprint(
                nodes,
                atMost(selection.relationships()),
                selection.relationships().isWeighted() || (via != null && via.weightProperty() != null),
                via == null ? 0 : via.items().count().atMost(),
                atMost(selection.together()) + atMost(selection.apart()),
                colour.columnCount(),
                0,
                nodes * colour.columnCount());
    }

    /** Judges the groups from a sample. The share of values that it has only once is the chance that the next is new. */
    public Footprint withGroupsLike(Groups sample) {
        double scale = (double) nodes / Math.max(1, sample.nodeCount());
        long seenOnce = IntStream.range(0, sample.count())
                .filter(group -> sample.size(group) == 1)
                .count();
        long allGroups = sample.count() + (long) (seenOnce * (scale - 1));
        long allMemberships = Math.max(memberships, (long) (sample.membershipCount() * scale));
        return new Footprint(nodes, relationships, weighted, items, pairs, columns, allGroups, allMemberships);
    }

    /** The ids, the degrees, the relationships, the items, the pairs and the groups. */
    public long readBytes() {
        return (Long.BYTES + Integer.BYTES) * nodes
                + Relationships.bytes(relationships, weighted)
                + BYTES_PER_ITEM * items
                + (pairs == 0 ? 0 : BYTES_PER_PAIR * pairs + 2L * Integer.BYTES * nodes)
                + Colouring.bytes(nodes, columns, groups, memberships);
    }

    /** What is read, and a graph in which no relationships are parallel. */
    public long heldBytes() {
        return readBytes() + GraphBuild.leastBytes(nodes, relationships, weighted);
    }

    /** What is held and the search, or else what building the graph holds. Without weights, the list is gone by then. */
    public long searchBytes(SplitSettings settings) {
        return searchBytes(settings, weighted);
    }

    private long searchBytes(SplitSettings settings, boolean hasWeights) {
        Fairness fairness = settings.fairness();
        long balances = fairness.numbers().entries().stream()
                .mapToLong(entry -> BalanceUnits.count(entry.kind()))
                .sum();
        long ruleArcs = ruleArcs(fairness.rules());
        long search = new Memory(
                        nodes, relationships, hasWeights, groups, memberships, balances, ruleArcs, settings.sides())
                .bytes(Preset.of(settings.effort(), settings.sides()), settings.concurrency());
        long list = weighted ? 0 : Relationships.bytes(relationships, false);
        return heldBytes() + requirementBytes(fairness) + Math.max(0, search - list);
    }

    /** Takes every pair for one of {@code apart}, and with items every relationship for a membership too. */
    private long ruleArcs(RuleKeys rules) {
        long arcs = 2 * relationships;
        if (items > 0) {
            arcs += Memory.arcsThroughItems(relationships, nodes * nodes, rules.minNeighbours());
        }
        int rows = (rules.minNeighbours() == 0 ? 0 : 2) + (rules.connected() ? 1 : 0);
        return rows * Memory.ruleArcs(nodes, arcs) + (pairs == 0 ? 0 : Memory.ruleArcs(nodes, 2 * pairs));
    }

    /** The most that reading, the search and the check hold at once. */
    public long peakBytes(SplitSettings settings) {
        Fairness fairness = settings.fairness();
        // Groups of one size share a row of windows, in the check and in both forms of the problem.
        long sizes = 1 + Math.min(groups, (long) Math.sqrt(2.0 * memberships));
        return FIXED_BYTES
                // Parallel relationships become weights, and only reading tells whether there are any.
                + searchBytes(settings, true)
                + GraphBuild.extraBytes(relationships, weighted)
                + (fairness.rules().togetherProperty() == null ? 0 : SameValues.bytes(nodes))
                + (fairness.minPerGroup() == 0 ? 3 : 5) * sizes * CountWindows.rowBytes(settings.sides())
                + Tally.bytes(nodes, groups, memberships)
                + SideStats.bytes(nodes, settings.sides())
                + Burden.bytes(groups, settings.sides())
                + SplitColumns.bytes(groups, fairness.numbers().entries().size(), settings.sides());
    }

    /** The numbers, the pins, the seed, and the rows of neighbours that the rules need. */
    private long requirementBytes(Fairness fairness) {
        RuleKeys rules = fairness.rules();
        int sideProperties = (rules.fixedProperty() == null ? 0 : 1) + (rules.seedProperty() == null ? 0 : 1);
        int rows = (rules.listsNeighbours() ? 1 : 0) + (rules.connected() ? 1 : 0);
        long bytes = Integer.BYTES * nodes * sideProperties + rows * Orientation.bytes(nodes, relationships);
        for (NumberKeys.Entry entry : fairness.numbers().entries()) {
            bytes += Numbers.bytes(nodes)
                    + BalanceUnits.bytes(entry.kind(), nodes, fairness.sides().count());
        }
        return bytes;
    }

    private static long atMost(@Nullable RelationshipSelection selection) {
        return selection == null ? 0 : selection.count().atMost();
    }

    /** The subject of an error about memory. */
    public String task() {
        return "A call on up to " + Values.count(nodes, "node") + " and " + Values.count(relationships, "relationship");
    }
}
