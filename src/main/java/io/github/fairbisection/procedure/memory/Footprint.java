package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.NumberKeys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.SplitColumns;
import io.github.fairbisection.procedure.rules.Extent;
import io.github.fairbisection.procedure.translation.BalanceUnits;
import io.github.fairbisection.search.Memory;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;
import java.util.stream.IntStream;

/**
 * Adds up the memory that the parts of a call say they hold, for a selection of a given size.
 *
 * @param columns the number of properties whose values make groups, and one more if their combinations do
 * @param memberships the number of pairs of a node and a group that it is in
 */
public record Footprint(Extent extent, boolean weighted, int columns, long groups, long memberships) {
    /** Enough nodes to tell how many groups a node is in, and whether a colour is nearly an id. */
    public static final int SAMPLE = 1000;

    /** The bytes that any call holds, however small. */
    private static final long FIXED_BYTES = 1 << 16;

    /** The least that the selection can turn out to be. It reads nothing, and refuses what is past the limits. */
    public static Footprint least(Selection selection, ColourSelection colour) {
        long nodes = InputLimit.NODES.check(selection.nodes().count().atLeast());
        long relationships =
                InputLimit.RELATIONSHIPS.check(selection.relationships().count().atLeast());
        return new Footprint(
                new Extent(nodes, relationships, 0, false),
                selection.relationships().isWeighted(),
                colour.columnCount(),
                0,
                colour.missing() == Missing.IGNORE ? 0 : nodes * colour.columnCount());
    }

    /** The most that the selection can turn out to be, if each colour has few values and no lists. It reads nothing. */
    public static Footprint most(Selection selection, ColourSelection colour) {
        long nodes = selection.nodes().count().atMost();
        NetworkReader.Via via = selection.via();
        long items = via == null ? 0 : via.items().count().atMost();
        return new Footprint(
                new Extent(nodes, selection.relationships().count().atMost(), items, true),
                selection.relationships().isWeighted() || (via != null && via.weightProperty() != null),
                colour.columnCount(),
                0,
                nodes * colour.columnCount());
    }

    /**
     * Adds the groups that a sample suggests. The share of the sample's values that occur only once is the chance that
     * a further node has a new one (the Good-Turing estimate).
     *
     * @param newColumns how many columns the sample adds; 0 if it is of the colours, which are counted already
     */
    public Footprint withGroupsLike(Groups sample, int newColumns) {
        double scale = (double) extent.nodes() / Math.max(1, sample.nodeCount());
        long seenOnce = IntStream.range(0, sample.count())
                .filter(group -> sample.size(group) == 1)
                .count();
        long sampled = (long) (sample.membershipCount() * scale);
        return new Footprint(
                extent,
                weighted,
                columns + newColumns,
                groups + sample.count() + (long) (seenOnce * (scale - 1)),
                newColumns == 0 ? Math.max(memberships, sampled) : memberships + Math.max(extent.nodes(), sampled));
    }

    /** The memory of the nodes, the relationships, the items and the groups, as they are read. */
    public long readBytes() {
        return SelectedNodes.bytes(extent.nodes())
                + NetworkReader.bytes(extent.nodes(), extent.relationships(), extent.items(), weighted)
                + Colouring.bytes(extent.nodes(), columns, groups, memberships);
    }

    /** The memory of what is read, and of a graph in which no relationships are parallel. */
    public long heldBytes() {
        return readBytes() + GraphBuild.leastBytes(extent.nodes(), extent.relationships(), weighted);
    }

    /** The most memory that is held from the start of the reading to the end of the search. */
    public long searchBytes(SplitSettings settings) {
        return searchBytes(settings, weighted);
    }

    private long searchBytes(SplitSettings settings, boolean hasWeights) {
        Fairness fairness = settings.fairness();
        long nodes = extent.nodes();
        int sides = settings.sides();
        long balances = 0;
        long bytes = heldBytes() + fairness.rules().bytes(extent);
        for (NumberKeys.Entry entry : fairness.numbers().entries()) {
            balances += BalanceUnits.count(entry.kind());
            bytes += Numbers.bytes(nodes) + BalanceUnits.bytes(entry.kind(), nodes, sides);
        }
        long ruleArcs = fairness.rules().searchArcs(extent);
        long search = new Memory(
                        nodes, extent.relationships(), hasWeights, groups, memberships, balances, ruleArcs, sides)
                .bytes(Preset.of(settings.effort(), sides), settings.concurrency());
        // A list of relationships without weights is freed before the search starts.
        long freed = weighted ? 0 : Relationships.bytes(extent.relationships(), false);
        return bytes + Math.max(0, search - freed);
    }

    /** The most memory that reading, the search and the check hold at once. */
    public long peakBytes(SplitSettings settings) {
        Fairness fairness = settings.fairness();
        long nodes = extent.nodes();
        int sides = settings.sides();
        boolean hasQuotas = !fairness.quotas().properties().isEmpty();
        // Groups of one size share their windows, and m memberships make at most sqrt(2m) different sizes.
        long sizes = 1 + Math.min(groups, (long) Math.sqrt(2.0 * memberships));
        // The check has one set of windows. The solvers have two, and two more where keys change them.
        int windowSets = hasQuotas || fairness.minPerGroup() > 0 ? 5 : 3;
        return FIXED_BYTES
                // Parallel relationships become weights, and only reading tells whether there are any.
                + searchBytes(settings, true)
                + GraphBuild.extraBytes(extent.relationships(), weighted)
                // Any of the weights may turn out to be negative, and those get a list and a graph of their own.
                + (weighted ? NetworkReader.bytes(nodes, extent.relationships(), 0, true) : 0)
                // The quotas' groups are copied for the check, and once more for the solvers.
                + (hasQuotas ? 2 * Colouring.bytes(nodes, 1, groups, memberships) : 0)
                + windowSets * sizes * CountWindow.bytes(sides)
                + Recount.bytes(nodes, groups, memberships, sides)
                + SplitColumns.bytes(groups, fairness.numbers().entries().size(), sides);
    }

    /** The words with which an error about memory starts, as in "A call on up to 9 nodes and 20 relationships". */
    public String task() {
        return "A call on up to " + Values.count(extent.nodes(), "node") + " and "
                + Values.count(extent.relationships(), "relationship");
    }
}
