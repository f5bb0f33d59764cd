package io.github.fairbisection.benchmark;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;

/** A case whose graph is in the shared database, with the graph's name as its label and its type. */
record StoredCase(Row row, PublicGraph graph) {
    private static final Map<String, PublicGraph> STORED = new HashMap<>();

    /** The cases of a table in {@code cases/}. */
    static List<StoredCase> read(Path data, String table) throws IOException {
        List<StoredCase> cases = new ArrayList<>();
        for (Row row : Row.read(data, table)) {
            cases.add(of(data, row));
        }
        return cases;
    }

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

    /** Two equal sides at {@code epsilon: 0}, for a peer. */
    Problem bisection() {
        return Problem.bisection(graph.graph(false), graph.groups(row.colours()));
    }

    /** The summary of {@code fair.bisection.stats}. */
    Record stats(Map<String, Object> config) {
        return single("CALL fair.bisection.stats($name, $name, $colour, $config)", config);
    }

    /** Runs a statement that may use {@code $name}, {@code $colour} and {@code $config}, and returns its one row. */
    Record single(String statement, Map<String, Object> config) {
        Map<String, Object> parameters = new HashMap<>(Map.of("name", graph.name(), "config", config));
        parameters.put("colour", row.colours().isEmpty() ? null : row.colours());
        return TestDatabase.shared().single(statement, parameters);
    }

    /** A summary's {@code computeMillis}, which is cut down to a whole number, with half a millisecond put back. */
    static double millis(Record summary) {
        return summary.get("computeMillis").asLong() + 0.5;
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
