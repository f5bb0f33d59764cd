package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A case for a recipe. Its graph is in the tests' database, with the graph's name as its label and its type. */
record StoredCase(Row row, PublicGraph graph) {
    private static final Map<String, PublicGraph> STORED = new HashMap<>();

    /** Stores the graph at its first use, without weights. */
    static StoredCase of(Path data, Row row) throws IOException {
        if (!STORED.containsKey(row.graph())) {
            PublicGraph graph = PublicGraph.read(data, row.graph());
            TestDatabase.shared()
                    .load(
                            graph.name(),
                            graph.nodeCount(),
                            node -> properties(graph, node),
                            graph.name(),
                            graph.sources(),
                            graph.targets());
            STORED.put(row.graph(), graph);
        }
        return new StoredCase(row, STORED.get(row.graph()));
    }

    private static Map<String, Object> properties(PublicGraph graph, int node) {
        Map<String, Object> properties = new HashMap<>();
        graph.attributes().forEach((name, values) -> {
            if (!values.get(node).isEmpty()) {
                properties.put(name, values.get(node));
            }
        });
        return properties;
    }
}
