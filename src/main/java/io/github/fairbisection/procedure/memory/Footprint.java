package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.experiment.Exposure;
import io.github.fairbisection.experiment.RegressionAdjustment;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.NumberKeys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.SplitColumns;
import io.github.fairbisection.procedure.rules.Extent;
import io.github.fairbisection.procedure.translation.BalanceUnits;
import io.github.fairbisection.procedure.translation.CountTranslation;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.state.Size;
import io.github.fairbisection.solver.SearchMemory;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;

/**
 * Adds up the memory that the parts of a call say they hold, for a selection of a given size.
 *
 * @param negatives about how many relationships have a negative weight
 */
public record Footprint(Extent extent, boolean weighted, long negatives, GroupSizes colours, QuotaSizes quotas) {
    /** Enough nodes to tell how many groups a node is in, and whether a colour is nearly an id. */
    public static final int SAMPLE = 10_000;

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
                0,
                new GroupSizes(
                        colour.columnCount(),
                        0,
                        colour.missing() == Missing.IGNORE ? 0 : nodes * colour.columnCount(),
                        0),
                QuotaSizes.NONE);
    }

    /** The most that the selection can turn out to be, if each colour has few values and no lists. It reads nothing. */
    public static Footprint most(Selection selection, ColourSelection colour) {
        long nodes = selection.nodes().count().atMost();
        NetworkReader.Via via = selection.via();
        long items = via == null ? 0 : via.items().count().atMost();
        return new Footprint(
                new Extent(nodes, selection.relationships().count().atMost(), items, true),
                selection.relationships().isWeighted() || (via != null && via.weightProperty() != null),
                0,
                new GroupSizes(colour.columnCount(), 0, nodes * colour.columnCount(), 0),
                QuotaSizes.NONE);
    }

    /** The same, with what a sample suggests: by its colours, its values of the quotas' properties, and its weights. */
    public Footprint like(Colouring ofColours, Colouring ofQuotas, double negativeShare, Fairness fairness) {
        GroupSizes sampled = new Sample(ofColours, extent.nodes()).ofAll(colours.columns());
        return new Footprint(
                extent,
                weighted,
                (long) (negativeShare * (double) extent.relationships()),
                new GroupSizes(
                        colours.columns(),
                        sampled.groups(),
                        Math.max(colours.memberships(), sampled.memberships()),
                        sampled.largest()),
                QuotaSizes.like(
                        new Sample(ofQuotas, extent.nodes()),
                        fairness.quotas(),
                        fairness.sides().count()));
    }

    public Footprint withItemsOf(Network network) {
        return new Footprint(extent.withItemsOf(network), weighted, negatives, colours, quotas);
    }

    /** The memory of the nodes, the relationships, the items and the groups, as they are read. */
    public long readBytes() {
        return SelectedNodes.bytes(extent.nodes())
                + NetworkReader.bytes(extent.nodes(), extent.relationships(), extent.items(), weighted)
                + colours.bytes(extent.nodes());
    }

    /** The memory of the estimate of an experiment's effect. */
    public long effectBytes(int covariates) {
        long nodes = extent.nodes();
        return readBytes()
                + Orientation.bytes(nodes, extent.relationships())
                + Double.BYTES * nodes * (1 + covariates)
                + Exposure.bytes(nodes)
                + RegressionAdjustment.bytes(nodes);
    }

    /** The memory of what is read, and of a graph in which no relationships are parallel. */
    public long heldBytes() {
        return readBytes() + GraphBuild.leastBytes(extent.nodes(), extent.relationships(), weighted);
    }

    /** The most memory that is held from the start of the reading to the end of the search. */
    public long searchBytes(SplitSettings settings) {
        return withInput(settings, search(settings, weighted).bytes());
    }

    /** Adds what was read to the bytes of the search itself. */
    private long withInput(SplitSettings settings, long search) {
        Fairness fairness = settings.fairness();
        long bytes = heldBytes() + fairness.rules().bytes(extent);
        for (NumberKeys.Entry entry : fairness.numbers().entries()) {
            bytes += Numbers.bytes(extent.nodes()) + BalanceUnits.bytes(entry.kind(), extent.nodes(), settings.sides());
        }

        // A list of relationships without weights is freed before the search starts.
        long freed = weighted ? 0 : Relationships.bytes(extent.relationships(), false);
        return bytes + Math.max(0, search - freed);
    }

    private SearchMemory search(SplitSettings settings, boolean hasWeights) {
        Fairness fairness = settings.fairness();
        int sides = fairness.sides().count();
        GroupSizes all = colours.plus(quotas.groups());
        long cells = colours.cells(sides) + quotas.groups().cells(sides) + quotas.starved() * sides;
        Size size = new Size(
                extent.nodes(),
                extent.relationships(),
                negatives,
                hasWeights,
                all.groups(),
                all.memberships(),
                Math.min(all.groups() * sides, cells),
                fairness.numbers().entries().stream()
                        .mapToLong(entry -> BalanceUnits.count(entry.kind()))
                        .sum(),
                fairness.rules().searchArcs(extent),
                sides);
        return new SearchMemory(size, Preset.of(settings.effort(), sides), settings.concurrency());
    }

    /** The most memory that reading, the search and the check hold at once. */
    public long peakBytes(SplitSettings settings) {
        Fairness fairness = settings.fairness();
        long nodes = extent.nodes();
        int sides = settings.sides();
        GroupSizes all = colours.plus(quotas.groups());
        // The solvers have further windows for a tolerance, and twice as many if `minPerGroup` raises them.
        int rowSets = (fairness.epsilon().signum() > 0 ? 2 : 1) * (fairness.minPerGroup() > 0 ? 2 : 1);
        // Parallel relationships become weights, and only reading tells whether there are any.
        return FIXED_BYTES
                + withInput(settings, search(settings, true).mostBytes())
                + GraphBuild.extraBytes(extent.relationships(), weighted)
                // Any of the weights may turn out to be negative, and those get a list and a graph of their own.
                + (weighted ? NetworkReader.bytes(nodes, extent.relationships(), 0, true) : 0)
                + quotas.bytes(nodes, colours)
                + rowSets
                        * (1 + all.differentSizes())
                        * CountTranslation.rowBytes(sides, fairness.shares().areEqual())
                + (1 + colours.differentSizes()) * CountWindow.bytes(sides)
                + Recount.bytes(nodes, all.groups(), all.memberships(), sides)
                + SplitColumns.bytes(
                        colours.groups(), fairness.numbers().entries().size(), sides);
    }

    /** The words with which an error about memory starts, as in "A call on up to 9 nodes and 20 relationships". */
    public String task() {
        return "A call on up to " + Values.count(extent.nodes(), "node") + " and "
                + Values.count(extent.relationships(), "relationship");
    }
}
