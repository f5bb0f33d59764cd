package io.github.fairbisection.benchmark;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;

/**
 * Draws many experiments with {@code fair.experiment}, simulates their outcomes, and counts how often the interval of
 * {@code fair.effect} holds the truth. docs/performance.md describes the outcomes.
 */
final class ExperimentSection implements Section {
    private static final int DRAWS = Settings.number("seeds", 300);
    private static final double YES = 0.3;

    /** What one draw gave for one outcome. */
    private record Result(double truth, double effect, double low, double high, double difference, double pure) {}

    @Override
    public void run(Path data) throws IOException {
        Figures.header(
                "Case",
                "Clusters",
                "Outcome",
                "Pure, %",
                "Whole effect",
                "Mean estimate",
                "Mean difference",
                "Holds it, %",
                "Median margin");
        for (StoredCase stored : GeneratedCases.orPublic(
                data,
                "lastfm_asia country",
                "fb100_rice31 gender",
                "cora topic",
                "pubmed topic",
                "deezer_europe gender")) {
            if (Settings.selects(stored.row().name())) {
                withSpillover(stored);
                withNoEffect(stored, 20);
                withNoEffect(stored, 10);
            }
        }
    }

    private static void withSpillover(StoredCase stored) {
        PublicGraph graph = stored.graph();
        Map<String, Double> truths = new LinkedHashMap<>();
        Stream.of(Spillover.values()).forEach(form -> truths.put(Config.word(form), form.wholeEffect(graph)));
        simulate(stored, "$colour", 20, truths, (arms, random) -> {
            double[] baseline = baseline(graph, random);
            return Stream.of(Spillover.values())
                    .map(form -> {
                        double[] outcomes = form.responses(graph, arms);
                        Arrays.setAll(outcomes, node -> outcomes[node] + baseline[node]);
                        return outcomes;
                    })
                    .toList();
        });
    }

    /** The last outcome is whether a node has the commonest value of a real attribute, which the clusters ignore. */
    private static void withNoEffect(StoredCase stored, int clusters) {
        PublicGraph graph = stored.graph();
        List<String> values = graph.attributes().get(stored.row().colours().get(0));
        String commonest = Collections.max(
                new TreeSet<>(values), Comparator.comparingInt(value -> Collections.frequency(values, value)));
        double[] attribute = values.stream()
                .mapToDouble(value -> value.equals(commonest) ? 1 : 0)
                .toArray();
        Map<String, Double> truths = new LinkedHashMap<>();
        Stream.of("no effect", "no effect, yes or no", "no effect, real attribute")
                .forEach(name -> truths.put(name, 0.0));
        simulate(
                stored,
                "null",
                clusters,
                truths,
                (arms, random) -> List.of(
                        baseline(graph, random),
                        random.doubles(arms.length)
                                .map(draw -> draw < YES ? 1 : 0)
                                .toArray(),
                        attribute));
    }

    /** A node's degree over the mean degree, plus standard normal noise. */
    private static double[] baseline(PublicGraph graph, Random random) {
        double mean = 2.0 * graph.sources().length / graph.nodeCount();
        return IntStream.of(graph.degrees())
                .mapToDouble(degree -> degree / mean + random.nextGaussian())
                .toArray();
    }

    /** @param simulation gives the outcomes for the arms of a draw, in the order of {@code truths} */
    private static void simulate(
            StoredCase stored,
            String colour,
            int clusters,
            Map<String, Double> truths,
            BiFunction<double[], Random, List<double[]>> simulation) {
        RecipeRun calls = new RecipeRun("experiment", stored);
        List<String> names = List.copyOf(truths.keySet());
        Map<String, List<Result>> results = new LinkedHashMap<>();
        Random random = new Random(clusters);
        for (int draw = 0; draw < DRAWS; draw++) {
            calls.run("CALL fair.experiment($name, $name, " + colour + ", {clusters: " + clusters
                    + ", overwrite: true, randomSeed: " + draw + "})");
            double[] arms = IntStream.of(calls.read("toInteger(n.fairArm = 'treatment')"))
                    .asDoubleStream()
                    .toArray();
            store(stored.graph(), names, simulation.apply(arms, random));
            truths.forEach((name, truth) -> results.computeIfAbsent(name, first -> new ArrayList<>())
                    .add(result(
                            truth,
                            calls.run("CALL fair.effect($name, $name, '" + name + "')")
                                    .get(0),
                            arms.length)));
        }
        results.forEach((name, all) -> Figures.row(
                stored.row().name(),
                clusters,
                name,
                100 * mean(all, Result::pure),
                truths.get(name),
                mean(all, Result::effect),
                mean(all, Result::difference),
                100 * mean(all, each -> each.low <= each.truth && each.truth <= each.high ? 1 : 0),
                Figures.median(all.stream()
                        .mapToDouble(each -> (each.high - each.low) / 2)
                        .toArray())));
    }

    private static void store(PublicGraph graph, List<String> names, List<double[]> outcomes) {
        try (Transaction tx = TestDatabase.shared().embedded().beginTx()) {
            tx.findNodes(Label.label(graph.name())).forEachRemaining(node -> {
                int id = ((Number) node.getProperty("id")).intValue();
                IntStream.range(0, names.size()).forEach(i -> node.setProperty(names.get(i), outcomes.get(i)[id]));
            });
            tx.commit();
        }
    }

    private static Result result(double truth, Record row, int nodes) {
        double pure = row.get("arms").asList(arm -> arm.get("pure").asDouble()).stream()
                .reduce(0.0, Double::sum);
        return new Result(
                truth,
                row.get("effect").asDouble(),
                row.get("low").asDouble(),
                row.get("high").asDouble(),
                row.get("difference").asDouble(),
                pure / nodes);
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
        return results.stream().mapToDouble(figure).average().orElseThrow();
    }
}
