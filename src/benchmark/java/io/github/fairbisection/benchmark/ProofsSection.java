package io.github.fairbisection.benchmark;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** Proves each case of {@code proofs.tsv} with {@code method: 'exact'}, beside HiGHS. */
final class ProofsSection implements Section {
    /** Keeps the section to a few minutes. A time that meets it is a lower bound. */
    private static final double HIGHS_SECONDS = 30;

    private static final int RUNS = 3;

    /**
     * One case's figures.
     *
     * @param proven whether every run of {@code exact} proved the table's optimum
     * @param provenByDefault whether the call with no configuration did
     */
    private record Measured(boolean proven, double millis, Highs.Result highs, boolean provenByDefault) {
        double speedUp() {
            return highs.millis() / millis;
        }
    }

    @Override
    public void run(Path data) throws IOException, InterruptedException {
        List<StoredCase> cases = StoredCase.read(data, "proofs.tsv");
        cases.stream().filter(ProofsSection::isWeighted).forEach(ProofsSection::storeWeights);
        List<Record> firstCalls =
                cases.stream().map(each -> each.stats(config(each, true))).toList();
        Figures.header(
                "Case", "Nodes", "Optimum", "Status", "First call, ms", "ms", "HiGHS, ms", "Speed-up", "By default");
        List<Measured> all = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            all.add(measure(cases.get(i), firstCalls.get(i)));
        }
        System.out.printf(
                "%nProven: %d of %d; by HiGHS within %.0f s: %d; with no configuration: %d.%n",
                count(all, Measured::proven),
                all.size(),
                HIGHS_SECONDS,
                count(all, each -> each.highs.isProven()),
                count(all, Measured::provenByDefault));
        System.out.printf(
                "Speed-up over HiGHS: geometric mean %s, least %s.%n",
                Figures.cell(Figures.geometricMean(all, Measured::speedUp)),
                Figures.cell(all.stream().mapToDouble(Measured::speedUp).min().orElse(Double.NaN)));
    }

    private static Measured measure(StoredCase stored, Record firstCall) throws IOException, InterruptedException {
        PublicGraph graph = stored.graph();
        long optimum = (long) stored.row().number("optimum");
        List<Record> runs = IntStream.range(0, RUNS)
                .mapToObj(run -> stored.stats(config(stored, true)))
                .toList();
        Record byDefault = stored.stats(config(stored, false));
        Problem problem = Problem.bisection(
                graph.graph(isWeighted(stored)), graph.groups(stored.row().colours()));
        Highs.Result highs = Highs.solve(problem, HIGHS_SECONDS);
        if (highs.isProven() && highs.optimum() != optimum) {
            throw new IllegalStateException(stored.row().name() + ": HiGHS proves " + highs.optimum());
        }
        Measured measured = new Measured(
                proves(firstCall, optimum) && runs.stream().allMatch(run -> proves(run, optimum)),
                Figures.median(runs.stream().mapToDouble(StoredCase::millis).toArray()),
                highs,
                proves(byDefault, optimum));
        String atLeast = highs.isProven() ? "" : "≥ ";
        Figures.row(
                stored.row().name(),
                graph.nodeCount(),
                optimum,
                runs.get(0).get("status").asString(),
                firstCall.get("computeMillis").asLong(),
                measured.millis,
                atLeast + Figures.cell(highs.millis()),
                atLeast + Figures.cell(measured.speedUp()),
                byDefault.get("status").asString());
        return measured;
    }

    /** A claim that the table contradicts ends the benchmark. */
    private static boolean proves(Record summary, long optimum) {
        if (summary.get("lowerBound").asLong() > optimum || summary.get("cut").asLong() < optimum) {
            throw new IllegalStateException("The optimum is " + optimum + ", but the summary is " + summary);
        }
        return summary.get("status").asString().equals("OPTIMAL");
    }

    private static long count(List<Measured> all, Predicate<Measured> holds) {
        return all.stream().filter(holds).count();
    }

    private static boolean isWeighted(StoredCase stored) {
        return stored.row().text("weighted").equals("yes");
    }

    private static Map<String, Object> config(StoredCase stored, boolean exact) {
        Map<String, Object> config = new HashMap<>();
        config.put("method", exact ? "exact" : null);
        // HiGHS searches on one thread.
        config.put("concurrency", exact ? 1 : null);
        config.put("relationshipWeightProperty", isWeighted(stored) ? "weight" : null);
        return config;
    }

    private static void storeWeights(StoredCase stored) {
        PublicGraph graph = stored.graph();
        TestDatabase.shared()
                .run(
                        """
                        MATCH (a)-[r]->(b) WHERE type(r) = $name
                        SET r.weight = head([i IN range(0, size($weights) - 1)
                            WHERE $sources[i] = a.id AND $targets[i] = b.id | $weights[i]])
                        """,
                        Map.of(
                                "name", graph.name(),
                                "sources", graph.sources(),
                                "targets", graph.targets(),
                                "weights", Objects.requireNonNull(graph.weights())));
    }
}
