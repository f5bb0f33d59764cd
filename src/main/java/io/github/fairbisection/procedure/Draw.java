package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.draw.NodesView;
import io.github.fairbisection.procedure.draw.Picture;
import io.github.fairbisection.procedure.draw.SidesView;
import io.github.fairbisection.procedure.draw.SplitGraph;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.StoredSplit;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code fair.draw}: reads a stored split as the audit does, and returns a picture of it. */
final class Draw {
    private static final int DEFAULT_LIMIT = 300;
    private static final int HIGHEST_LIMIT = 10_000;

    private enum View {
        AUTO,
        NODES,
        SIDES
    }

    private Draw() {}

    static Stream<Picture> run(
            Call call,
            @Nullable Object nodeArgument,
            @Nullable Object relationshipArgument,
            @Nullable String sideProperty,
            @Nullable Map<String, Object> configArgument) {
        if (sideProperty == null) {
            throw CallException.mustBe("sideProperty", "the name of the property that holds the split", null);
        }
        Reading reading = call.reading();
        Config config = new Config(configArgument, Keys.OF_DRAW);
        View view = config.choice("view", View.AUTO);
        int limit = (int) config.integer("limit", DEFAULT_LIMIT, 1, HIGHEST_LIMIT);
        String caption = config.property("caption");
        Selection selection = Selection.of(nodeArgument, relationshipArgument, config, reading);
        call.secure(selection, ColourSelection.NONE, Footprint::readBytes);

        SelectedNodes nodes = selection.readNodes(reading);
        if (caption != null) {
            nodes.requireOnAny("caption", caption);
        }
        StoredSplit split = StoredSplit.read(sideProperty, null, nodes, reading);
        NetworkReader.Read stored = selection.readNetwork(nodes, reading);
        SplitGraph graph = new SplitGraph(nodes, stored, split, reading);
        boolean showsNodes =
                view == View.NODES || (view == View.AUTO && graph.assigned().count() <= limit);
        return Stream.of(
                showsNodes ? NodesView.draw(graph, limit, caption, reading) : SidesView.draw(graph, limit, reading));
    }
}
