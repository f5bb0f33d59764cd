package io.github.fairbisection.benchmark;

import io.github.fairbisection.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** The median cut and the median time of one contender on one case, over three seeds. */
record Trial(double cut, double millis) {
    private static final int SEEDS = 3;

    /** Cases with fewer relationships are quick enough to warm the JVM with. */
    private static final int SMALL = 100_000;

    /** Lets the JIT compile every path of the search before anything is timed. */
    static void warmUp(List<StoredCase> cases) {
        for (int round = 0; round < SEEDS; round++) {
            for (StoredCase next : cases) {
                if (next.graph().sources().length < SMALL) {
                    next.stats(Map.of("randomSeed", -1 - round));
                }
            }
        }
    }

    /** Our search, through the procedure, at the default concurrency. */
    static Trial search(StoredCase stored, String effort) {
        List<Record> summaries = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> stored.stats(Map.of("method", "multilevel", "effort", effort, "randomSeed", seed)))
                .toList();
        return new Trial(
                Figures.median(summaries.stream()
                        .mapToDouble(row -> row.get("cut").asDouble())
                        .toArray()),
                Figures.median(
                        summaries.stream().mapToDouble(StoredCase::millis).toArray()));
    }

    /** METIS's cut after the repair, and its time without it. */
    static Trial metis(StoredCase stored) throws IOException, InterruptedException {
        Problem problem = stored.bisection();
        double[] cuts = new double[SEEDS];
        double[] millis = new double[SEEDS];
        try (Metis metis = new Metis(problem)) {
            for (int i = 0; i < SEEDS; i++) {
                Metis.Result result = metis.run(i + 1);
                cuts[i] = (double) problem.graph().cut(new Repair(problem, result.sides()).run());
                millis[i] = result.millis();
            }
        }
        return new Trial(Figures.median(cuts), Figures.median(millis));
    }
}
