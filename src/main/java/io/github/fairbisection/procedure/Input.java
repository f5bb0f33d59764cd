package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Relationships;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.store.Colouring;
import io.github.fairbisection.store.Nodes;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.SideReader;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.WeightUnits;
import org.jspecify.annotations.Nullable;

/** What a procedure that splits reads from the store. */
record Input(
        Nodes nodes,
        Colouring colouring,
        int @Nullable [] targets,
        int @Nullable [] pins,
        int @Nullable [] seeds,
        Relationships relationships,
        WeightUnits units,
        Graph graph) {
    /** Reads the relationships last, as they take longest and most mistakes show before. */
    static Input read(Selection selection, SplitSettings settings, Reading reading) {
        int sides = settings.sides();
        Nodes nodes = selection.readNodes(reading);
        if (nodes.count() > 0 && nodes.count() < sides) {
            reading.warn("There are " + sides + " sides but only " + Values.count(nodes.count(), "node")
                    + ", so some sides stay empty.");
        }
        Colouring colouring = Colouring.read(settings.fairness().colour(), nodes, reading);
        int[] targets = settings.fairness().targetCounts(colouring, reading.run());
        String fixedProperty = settings.fixedProperty();
        String seedProperty = settings.seedProperty();
        int[] pins = fixedProperty == null ? null : SideReader.pins(fixedProperty, sides, nodes, reading);
        int[] seeds = seedProperty == null ? null : SideReader.seeds(seedProperty, sides, nodes, reading);
        Relationships relationships = selection.relationships().read(nodes);
        WeightUnits units = WeightUnits.of(relationships, reading.run());
        return new Input(
                nodes, colouring, targets, pins, seeds, relationships, units, units.graph(nodes.count(), reading));
    }

    Problem problem(SplitSettings settings) {
        Fairness fairness = settings.fairness();
        Number maxCut = settings.maxCut();
        return Problem.of(graph, colouring.groups(), fairness.shares(), fairness.epsilon(), targets)
                .withPins(pins)
                .withMaxCut(maxCut == null ? Problem.NO_MAX_CUT : units.limit(maxCut));
    }
}
