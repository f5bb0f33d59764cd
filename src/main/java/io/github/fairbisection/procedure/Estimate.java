package io.github.fairbisection.procedure;

import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.procedure.rules.Extent;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;

/** The mode {@code .estimate}: the memory of a call, from the store's counts and a sample of the nodes. */
final class Estimate {
    private Estimate() {}

    static Rows.Estimate of(Selection selection, SplitSettings settings, Reading reading) {
        Fairness fairness = settings.fairness();
        ColourSelection colour = fairness.colour();
        SelectedNodes sample = selection.nodes().readFirst(Footprint.SAMPLE);
        Colouring colours = selection.nodes().count().atMost() <= Footprint.SAMPLE
                ? Colouring.read(colour, sample, reading)
                : Colouring.sample(colour, sample, reading);
        fairness.requireKnownProperties(sample);
        ColourSelection ofQuotas = ColourSelection.of(fairness.quotas().properties(), Missing.IGNORE, false);
        Footprint most = Footprint.most(selection, colour)
                .like(
                        colours,
                        Colouring.sample(ofQuotas, sample, reading),
                        selection.relationships().negativeShare(sample),
                        fairness);
        Extent extent = most.extent();
        String weightProperty = selection.relationships().purpose().weightProperty();
        if (extent.relationships() > 0 && weightProperty != null) {
            reading.catalog().requireProperty("relationshipWeightProperty", weightProperty);
        }
        NetworkReader.Via via = selection.via();
        if (via != null && via.weightProperty() != null && extent.items() > 0) {
            reading.catalog().requireProperty("viaWeightProperty", via.weightProperty());
        }
        if (extent.items() > 0 && fairness.rules().followsItems()) {
            most = withItems(most, selection, reading);
        }
        long min = Footprint.least(selection, colour).heldBytes();
        long max = most.peakBytes(settings);
        String required = "[" + Values.bytes(min) + " ... " + Values.bytes(max) + "]";
        return new Rows.Estimate(required, min, max, extent.nodes(), extent.relationships());
    }

    /**
     * One large item makes more neighbours than a million small ones, so neither a count nor a sample will do. If the
     * items do not fit in memory, the estimate stays that for one item that all nodes share.
     */
    private static Footprint withItems(Footprint most, Selection selection, Reading reading) {
        try {
            Network network =
                    selection.readNetwork(selection.nodes().read(), reading).network();
            reading.memory().grow((long) Long.BYTES * network.nodeCount());
            return most.withItemsOf(network);
        } catch (MemoryLimitException e) {
            return most;
        }
    }
}
