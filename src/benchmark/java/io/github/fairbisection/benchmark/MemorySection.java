package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The peak of the heap in {@code .stats} at {@code fast}, on the largest inputs. The last needs a heap of 6 GB. */
final class MemorySection implements Section {
    private static final List<GeneratedGraph> GRAPHS = List.of(
            new GeneratedGraph(Shape.PURCHASES, 100_000),
            new GeneratedGraph(Shape.PURCHASES, 1_000_000),
            new GeneratedGraph(Shape.SOCIAL, 1_000_000),
            new GeneratedGraph(Shape.SOCIAL, 10_000_000));

    private static final double MEGABYTE = 1 << 20;

    @Override
    public void run(Path data) throws Exception {
        Figures.header(
                "Graph", "Relationships", "Cut", "Seconds", "Peak, MB", "Bytes a relationship", "`bytesMax` over peak");
        for (GeneratedGraph graph : GRAPHS) {
            if (Settings.selects(graph.name())) {
                try (Store store = Store.of(graph)) {
                    measure(graph, store);
                }
            }
        }
    }

    private static void measure(GeneratedGraph graph, Store store) throws InterruptedException {
        String via = graph.shape() == Shape.PURCHASES ? ", via: 'Item'" : "";
        String arguments = "('Person', 'KNOWS', 'gender', {effort: 'fast'" + via + "})";
        Map<String, Object> estimate =
                store.rows("CALL fair.bisection.estimate" + arguments, Map.of()).get(0);
        HeapPeak<Map<String, Object>> peak = HeapPeak.of(() ->
                store.rows("CALL fair.bisection.stats" + arguments, Map.of()).get(0));
        long relationships = (long) peak.result().get("relationshipCount");
        Figures.row(
                graph.name(),
                relationships,
                peak.result().get("cut"),
                peak.seconds(),
                peak.bytes() / MEGABYTE,
                peak.bytes() / relationships,
                (long) estimate.get("bytesMax") / peak.bytes());
    }
}
