package io.github.fairbisection.benchmark;

import io.github.fairbisection.benchmark.SimulatedExperiment.Design;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** The experiment's recipe in a {@link SimulatedExperiment}, beside lots for single nodes, two sides and unpaired clusters. */
final class ExperimentSection implements Section {
    @Override
    public void run(Path data) throws IOException {
        System.out.println("The true effect is 1. The error is the root mean square over 1,000 draws of lots.");
        Figures.header(
                "Case",
                "Baseline",
                "Design",
                "Cut, %",
                "Mean estimate",
                "Spread",
                "Error",
                "Covers the mean estimate, %",
                "Covers the effect, %",
                "Stretched by exposure, %");
        for (StoredCase stored : GeneratedCases.orPublic(
                data, "deezer_europe gender", "fb100_princeton12 gender", "coauthor_cs -", "lastfm_asia country")) {
            RecipeRun recipe = new RecipeRun("experiment", stored);
            recipe.run("CALL fair.bisection($name, $name, $colour)");
            recipe.step(0, Map.of());
            requireTheRecipesPairsAndAnalysis(recipe);
            report(recipe, "degree", degree -> degree);
            report(recipe, "root of degree", Math::sqrt);
        }
    }

    /** The simulation's pairs, estimate and interval must be those that the recipe's Cypher gives. */
    private static void requireTheRecipesPairsAndAnalysis(RecipeRun recipe) {
        recipe.step(1, Map.of("'age'", "'id'"));
        Record inCypher = recipe.step(4, Map.of("'load'", "'id'")).get(0);
        int[] units = recipe.read("n.cluster");
        int[] arms = recipe.read("toInteger(n.arm = 'treatment')");
        double[] ids = Arrays.stream(recipe.read("n.id")).asDoubleStream().toArray();
        Design design = Design.paired(units, ids);
        int[] rank = new int[design.order().length];
        IntStream.range(0, rank.length).forEach(i -> rank[design.order()[i]] = i);
        int[] drawn = new int[rank.length];
        IntStream.range(0, units.length).forEach(node -> drawn[rank[units[node]] / 2 * 2 + arms[node]] = units[node]);
        SimulatedExperiment.Estimate here = design.estimate(drawn, ids);
        if (Math.abs(here.effect() - inCypher.get("effect").asDouble()) > 1e-6
                || Math.abs(here.effect() + here.margin() - inCypher.get("high").asDouble()) > 1e-6) {
            throw new IllegalStateException("The recipe gives " + inCypher + ", and the simulation " + here);
        }
    }

    private static void report(RecipeRun recipe, String baseline, DoubleUnaryOperator ofDegree) {
        PublicGraph graph = recipe.stored().graph();
        SimulatedExperiment experiment = new SimulatedExperiment(graph, ofDegree);
        int[] clusters = recipe.read("n.cluster");
        double[] degrees = Arrays.stream(graph.degrees()).asDoubleStream().toArray();
        Map<String, Design> designs = new LinkedHashMap<>();
        designs.put(
                "single nodes",
                Design.unpaired(IntStream.range(0, graph.nodeCount()).toArray()));
        designs.put("two sides and a coin", Design.unpaired(recipe.read("n.fairSide")));
        designs.put("20 clusters, unpaired", Design.unpaired(clusters));
        designs.put("paired by degree", Design.paired(clusters, degrees));
        designs.put("paired by earlier outcome", Design.paired(clusters, experiment.earlierOutcomes()));
        designs.forEach((name, design) -> {
            SimulatedExperiment.Verdict verdict = experiment.judge(design);
            Figures.row(
                    recipe.stored().row().name(),
                    baseline,
                    name,
                    100.0 * graph.graph(false).cut(design.units()) / graph.sources().length,
                    verdict.meanEstimate(),
                    verdict.spread(),
                    verdict.error(),
                    100 * verdict.coversMean(),
                    100 * verdict.coversEffect(),
                    100 * verdict.stretchedCoversEffect());
        });
    }
}
