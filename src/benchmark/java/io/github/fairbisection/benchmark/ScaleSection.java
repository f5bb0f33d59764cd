package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs {@code .stats} with no configuration on graphs and on ten times those graphs: the time with reading, the peak
 * of memory, and the peak beside {@code .estimate}.
 */
record ScaleSection(List<GeneratedGraph> smallerGraphs) implements Section {
    /** Every kind of graph. */
    static final ScaleSection SHAPES = new ScaleSection(List.of(
            new GeneratedGraph(Shape.SOCIAL, 20_000),
            new GeneratedGraph(Shape.MESH, 50_000),
            new GeneratedGraph(Shape.STAR, 100_000),
            new GeneratedGraph(Shape.PATH, 100_000),
            new GeneratedGraph(Shape.ISOLATED, 100_000)));

    /** Up to 20 million relationships. */
    static final ScaleSection LARGE = new ScaleSection(List.of(new GeneratedGraph(Shape.SOCIAL, 200_000)));

    private static final String STATS = "CALL fair.bisection.stats(" + StoredGraph.ARGUMENTS + ")";
    private static final String ESTIMATE = "CALL fair.bisection.estimate(" + StoredGraph.ARGUMENTS + ")";
    private static final int SHORT_RUNS = 5;
    private static final double MEGABYTE = 1 << 20;

    @Override
    public void run(Path data) throws Exception {
        System.out.printf("The heap is %.0f MB.%n", Runtime.getRuntime().maxMemory() / MEGABYTE);
        Figures.header(
                "Graph",
                "Relationships",
                "Cut",
                "Seconds",
                "Peak, MB",
                "Bytes a relationship",
                "`bytesMin` over peak",
                "`bytesMax` over peak");
        List<Object[]> growth = new ArrayList<>();
        for (GeneratedGraph graph : smallerGraphs) {
            HeapPeak<?> small = measure(graph, true);
            HeapPeak<?> large = measure(new GeneratedGraph(graph.shape(), 10 * graph.nodes()), false);
            growth.add(new Object[] {graph.name(), large.seconds() / small.seconds(), large.bytes() / small.bytes()});
        }
        Figures.header("Ten times", "Time grows by", "Memory grows by");
        growth.forEach(Figures::row);
    }

    private static HeapPeak<?> measure(GeneratedGraph graph, boolean warmUp) throws Exception {
        try (StoredGraph store = new StoredGraph(graph)) {
            store.execute("CALL db.createRelationshipType('KNOWS')");
            // Brings the store into the page cache, as on a server in use.
            store.execute("MATCH (p:Person) RETURN count(p.gender)");
            store.execute("MATCH ()-[r:KNOWS]->(b) RETURN max(id(b))");
            if (warmUp) {
                store.execute(STATS);
            }
            HeapPeak<Map<String, Object>> peak = HeapPeak.of(warmUp ? SHORT_RUNS : 1, () -> store.row(STATS));
            long relationships = (long) peak.result().get("relationshipCount");
            Figures.row(
                    graph.name(),
                    relationships,
                    peak.result().get("cut"),
                    peak.seconds(),
                    peak.bytes() / MEGABYTE,
                    relationships == 0 ? Double.NaN : peak.bytes() / relationships,
                    store.number(ESTIMATE, "bytesMin") / peak.bytes(),
                    store.number(ESTIMATE, "bytesMax") / peak.bytes());
            return peak;
        }
    }
}
