package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.Build;
import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** What a second thread gains at {@code fast}, beside the ceiling: what the machine gains from two calls at once. */
final class ThreadsSection implements Section {
    private static final GeneratedGraph SOCIAL = new GeneratedGraph(Shape.SOCIAL, 300_000);

    private interface Timer {
        double millis(int threads);
    }

    @Override
    public void run(Path data) throws Exception {
        Figures.header(
                "Case", "Build", "One thread, ms", "Two threads, ms", "Speed-up", "Ceiling", "Part of the ceiling");
        if (Files.isDirectory(data.resolve("graphs/dblp")) && Settings.selects("dblp")) {
            Store.ofCases().require("dblp", () -> Network.read(data, "dblp"));
            measure("dblp", Store.ofCases(), "dblp", "dblp" + Store.TIE);
        }
        if (Settings.selects(SOCIAL.name())) {
            try (Store store = Store.of(SOCIAL)) {
                measure(SOCIAL.name(), store, "Person", "KNOWS");
            }
        }
    }

    private static void measure(String name, Store store, String label, String type) {
        for (long sides : new long[] {2, 64}) {
            for (Build build : Builds.all()) {
                Timer timer = threads -> {
                    Map<String, Object> config =
                            Map.of("effort", "fast", "epsilon", 0.03, "concurrency", (long) threads);
                    Map<String, Object> summary = build.call(
                                    store.database(),
                                    () -> {},
                                    "fair.partition.stats",
                                    label,
                                    type,
                                    null,
                                    sides,
                                    config)
                            .get(0);
                    return ((Number) summary.get("computeMillis")).doubleValue();
                };
                print(name + " /" + sides, build.equals(Builds.CURRENT) ? "current" : "baseline", timer);
            }
        }
    }

    private static void print(String name, String build, Timer timer) {
        Builds.warmUp(List.of(2), timer::millis);
        double[][] rounds = new double[3][Settings.number("repeats", 5)];
        // The three take turns, so that a slow spell of the machine hits them all.
        for (int round = 0; round < rounds[0].length; round++) {
            rounds[0][round] = timer.millis(1);
            rounds[1][round] = timer.millis(2);
            CompletableFuture<Double> other = CompletableFuture.supplyAsync(() -> timer.millis(1));
            rounds[2][round] = Math.max(timer.millis(1), other.join());
        }
        double one = Figures.median(rounds[0]);
        double two = Figures.median(rounds[1]);
        double ceiling = Math.min(2, 2 * one / Figures.median(rounds[2]));
        Figures.row(name, build, one, two, one / two, ceiling, one / two / ceiling);
    }
}
