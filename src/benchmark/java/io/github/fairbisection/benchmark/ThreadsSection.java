package io.github.fairbisection.benchmark;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Value;

/** One thread beside two, on the largest cases of {@code cuts.tsv}. */
final class ThreadsSection implements Section {
    private static final int CASES = 4;
    private static final int RUNS = 5;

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
                double[][] millis = new double[2][RUNS];
                // The two take turns, so that a slow spell of the machine hits both.
                for (int run = 0; run < 2 * RUNS; run++) {
                    millis[run % 2][run / 2] = StoredCase.millis(stored.stats(config(effort, 1 + run % 2)));
                }
                double one = Figures.median(millis[0]);
                double two = Figures.median(millis[1]);
                boolean same = firstSide(stored, config(effort, 1)).equals(firstSide(stored, config(effort, 2)));
                Figures.row(stored.row().name(), effort, one, two, one / two, same ? "yes" : "NO");
            }
        }
    }

    private static Map<String, Object> config(String effort, int concurrency) {
        return Map.of("method", "multilevel", "effort", effort, "concurrency", concurrency);
    }

    private static Value firstSide(StoredCase stored, Map<String, Object> config) {
        return stored.single(
                        "CALL fair.bisection.stream($name, $name, $colour, $config) YIELD node, side"
                                + " WHERE side = 0 WITH node.id AS id ORDER BY id RETURN collect(id)",
                        config)
                .get(0);
    }
}
