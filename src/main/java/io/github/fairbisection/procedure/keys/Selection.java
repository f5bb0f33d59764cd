package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.RelationshipSelection;
import io.github.fairbisection.store.ties.RelationshipSelection.Purpose;
import org.jspecify.annotations.Nullable;

/** The checked arguments and keys that select nodes or relationships. {@code via} is null without its key. */
public record Selection(NodeSelection nodes, RelationshipSelection relationships, NetworkReader.@Nullable Via via) {
    public static Selection of(@Nullable Object nodes, @Nullable Object relationships, Config config, Reading reading) {
        String weightProperty = config.property("relationshipWeightProperty");
        NodeSelection selected = NodeSelection.of("nodes", nodes, reading).listedIfFew();
        NetworkReader.Via via = via(config, reading);
        Purpose purpose = new Purpose("relationships", weightProperty, via != null);
        return new Selection(selected, RelationshipSelection.of(purpose, relationships, selected, reading), via);
    }

    /** A selection without keys, whose relationships include those that lead to a node that is not selected. */
    public static Selection withStrays(@Nullable Object nodes, @Nullable Object relationships, Reading reading) {
        NodeSelection selected = NodeSelection.of("nodes", nodes, reading).listedIfFew();
        Purpose purpose = new Purpose("relationships", null, true);
        return new Selection(selected, RelationshipSelection.of(purpose, relationships, selected, reading), null);
    }

    /** Reads the nodes, and warns if there are none. */
    public SelectedNodes readNodes(Reading reading) {
        SelectedNodes read = nodes.read();
        if (read.count() == 0) {
            reading.warn("`nodes` selects no node, so the split is empty.");
        }
        return read;
    }

    public NetworkReader.Read readNetwork(SelectedNodes read, Reading reading) {
        return NetworkReader.read(relationships, via, read, reading);
    }

    private static NetworkReader.@Nullable Via via(Config config, Reading reading) {
        config.requireWith("viaWeightProperty", "via");
        if (!config.has("via")) {
            return null;
        }
        return new NetworkReader.Via(
                NodeSelection.of("via", config.raw("via"), reading).listedIfFew(),
                config.property("viaWeightProperty"));
    }
}
