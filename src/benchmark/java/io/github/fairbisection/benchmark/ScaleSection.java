package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.nio.file.Path;
import java.time.Duration;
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
    private static final double MEGABYTE = 1 << 20;

    /** A graph is run again until this much time is spent, so that short runs are warm. The fastest run counts. */
    private static final long TIMING_MILLIS = 5_000;

    private record Cost(double millis, double peakBytes) {}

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
            Cost small = measure(graph);
            Cost large = measure(new GeneratedGraph(graph.shape(), 10 * graph.nodes()));
            growth.add(new Object[] {graph.name(), large.millis / small.millis, large.peakBytes / small.peakBytes});
        }
        Figures.header("Ten times", "Time grows by", "Memory grows by");
        growth.forEach(Figures::row);
    }

    private static Cost measure(GeneratedGraph graph) throws Exception {
        try (StoredGraph store = new StoredGraph(graph)) {
            // Brings the store into the page cache, as on a server in use.
            store.row("MATCH (a:Person) OPTIONAL MATCH (a)-[r]->() RETURN count(a.gender), count(r)");
            Map<String, Object> summary = Map.of();
            long fastest = Long.MAX_VALUE;
            long spent = 0;
            while (spent < TIMING_MILLIS) {
                summary = store.row(STATS);
                long millis = (long) summary.get("preProcessingMillis") + (long) summary.get("computeMillis");
                fastest = Math.min(fastest, millis);
                spent += millis;
            }
            double peak = HeapPeak.of(() -> store.row(STATS), Duration.ofMillis(fastest));
            long relationships = (long) summary.get("relationshipCount");
            Figures.row(
                    graph.name(),
                    relationships,
                    summary.get("cut"),
                    fastest / 1000.0,
                    peak / MEGABYTE,
                    relationships == 0 ? Double.NaN : peak / relationships,
                    store.number(ESTIMATE, "bytesMin") / peak,
                    store.number(ESTIMATE, "bytesMax") / peak);
            return new Cost((double) fastest, peak);
        }
    }
}
