package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.explain.Summary;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.procedure.report.Findings;
import io.github.fairbisection.procedure.report.SplitColumns;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.WeightUnits;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredSplit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code fair.audit}: judges a stored split by the check that a solver's split must pass. */
final class Audit {
    private static final String SIDES = "a list of 2 to " + SideValues.MOST
            + " different values, such as [0, 1] or ['train', 'validation', 'test']";

    private Audit() {}

    /** The checked arguments of a call about a stored split, and that split. */
    record Stored(
            Selection selection, SelectedNodes nodes, String sideProperty, StoredSplit split, SplitSettings settings) {}

    static Stored read(
            Call call,
            @Nullable Object nodeArgument,
            @Nullable Object relationshipArgument,
            @Nullable Object colourArgument,
            @Nullable String sideProperty,
            Config config) {
        if (sideProperty == null) {
            throw CallException.mustBe("sideProperty", "the name of the property that holds the split", null);
        }
        Reading reading = call.reading();
        ColourSelection colour = Fairness.colour(colourArgument, config);
        List<?> expected = expectedSides(config);
        Selection selection = Selection.of(nodeArgument, relationshipArgument, config, reading);
        call.secure(selection, colour, Footprint::readBytes);

        SelectedNodes nodes = selection.readNodes(reading);
        StoredSplit split = StoredSplit.read(sideProperty, expected, nodes, reading);
        SideValues sides = new SideValues(split.values());
        if (expected == null) {
            reviewFoundSides(sides, sideProperty, config);
        }
        SplitSettings settings = SplitSettings.of(colour, sides, selection, config, false, reading);
        settings.fairness().requireKnownProperties(nodes);
        return new Stored(selection, nodes, sideProperty, split, settings);
    }

    static Stream<Rows.Audit> run(Call call, Stored judged) {
        Reading reading = call.reading();
        Selection selection = judged.selection;
        SelectedNodes nodes = judged.nodes;
        StoredSplit split = judged.split;
        Fairness fairness = judged.settings.fairness();
        SideValues sides = fairness.sides();
        NetworkReader.Read stored = selection.readNetwork(nodes, reading);
        Network network = stored.network();
        if (network.items().count() > 0) {
            WeightUnits.largestCut(stored.lists(), network.items(), sides.count(), reading.run());
        }
        Fairness.Read read = fairness.read(nodes, stored, false, reading);
        Recount recount = read.recount(split.sides(), network, reading.run());
        if (recount.unassigned() > 0) {
            reading.warn(unassignedWarning(recount.unassigned(), split, judged.sideProperty, nodes));
        }
        int[] targets = read.requirements().counts().targets();
        if (targets != null
                && IntStream.range(0, targets.length)
                        .anyMatch(g -> targets[g] > recount.tally().size(g))) {
            reading.warn("A target is above its group's nodes that have a side, so it was lowered to their number.");
        }
        SplitColumns columns = new SplitColumns(read, network, reading);
        Findings findings = new Findings(recount, selection, fairness, read, network, reading.run());
        findings.warnings().forEach(reading::warn);
        return Stream.of(new Rows.Audit(
                Summary.of(findings.facts(), Summary.NOT_COMPARED),
                reading.warnings(),
                recount.isFair(),
                network.report(recount.stats().cut()),
                nodes.count(),
                network.relationshipCount(),
                recount.unassigned(),
                sides.values(),
                columns.sideSizes(recount),
                read.requirements().groups().count(),
                columns.groups(recount),
                recount.violations().count(),
                columns.violations(recount),
                recount.stats().randomCut(),
                columns.sideStats(recount),
                columns.balances(recount),
                recount.burden().alone()));
    }

    private static @Nullable List<?> expectedSides(Config config) {
        Object argument = config.raw("sides");
        if (argument == null) {
            return null;
        }
        List<?> sides = Values.asList(argument);
        if (sides == null || sides.size() < 2 || sides.size() > SideValues.MOST) {
            throw CallException.mustBe("sides", SIDES, argument);
        }
        Set<Object> seen = new HashSet<>();
        Values.requireEach("sides", SIDES, sides, side -> side != null && seen.add(Values.key(side)));
        return sides;
    }

    private static String unassignedWarning(int count, StoredSplit split, String sideProperty, SelectedNodes nodes) {
        int first = IntArrayList.wrap(split.sides()).indexOf(StoredSplit.UNASSIGNED);
        return "The `sideProperty` " + Values.show(sideProperty) + " is none of " + Values.showEach(split.values())
                + " on " + Values.count(count, "node") + ", which the sizes and the cut leave out. On the first it is "
                + Values.show(nodes.get(first).getProperty(sideProperty, null)) + ".";
    }

    private static void reviewFoundSides(SideValues sides, String sideProperty, Config config) {
        String found =
                "The `sideProperty` " + Values.show(sideProperty) + " has the values " + Values.show(sides.values());
        if (sides.count() < 2) {
            throw CallException.argument(
                    found + ", but a split has at least two sides. List the expected values, as in {sides: [0, 1]}.");
        }
        if (config.has("shares") && !sides.areNumberedFromZero()) {
            throw CallException.argument(found + ", so it is not clear which of the `shares` belongs to which."
                    + " List the values in `sides`, in the order of `shares`.");
        }
    }
}
