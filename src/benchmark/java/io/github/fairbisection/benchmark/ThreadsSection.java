package io.github.fairbisection.benchmark;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Value;

/** One thread beside two, on the largest cases of {@code cuts.tsv}. */
final class ThreadsSection implements Section {
    private static final int CASES = 4;
    private static final int RUNS = 3;

    @Override
    public void run(Path data) throws Exception {
        List<StoredCase> cases = StoredCase.read(data, "cuts.tsv");
        Trial.warmUp(cases);
        List<StoredCase> largest = cases.stream()
                .sorted(Comparator.comparingInt(stored -> -stored.graph().sources().length))
                .limit(CASES)
                .toList();
        Figures.header("Case", "Effort", "One thread, ms", "Two threads, ms", "Speed-up", "Same split");
        for (StoredCase stored : largest) {
            for (String effort : List.of("fast", "default")) {
                double one = millis(stored, config(effort, 1));
                double two = millis(stored, config(effort, 2));
                boolean same = firstSide(stored, config(effort, 1)).equals(firstSide(stored, config(effort, 2)));
                Figures.row(stored.row().name(), effort, one, two, one / two, same ? "yes" : "NO");
            }
        }
    }

    private static Map<String, Object> config(String effort, int concurrency) {
        return Map.of("method", "multilevel", "effort", effort, "concurrency", concurrency);
    }

    private static double millis(StoredCase stored, Map<String, Object> config) {
        double[] times = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            times[i] = StoredCase.millis(stored.stats(config));
        }
        return Figures.median(times);
    }

    private static Value firstSide(StoredCase stored, Map<String, Object> config) {
        return stored.single(
                        "CALL fair.bisection.stream($name, $name, $colour, $config) YIELD node, side"
                                + " WHERE side = 0 WITH node.id AS id ORDER BY id RETURN collect(id)",
                        config)
                .get(0);
    }
}
