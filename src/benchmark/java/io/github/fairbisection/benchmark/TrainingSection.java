package io.github.fairbisection.benchmark;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.model.Graph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** The two ways of the recipe for training sets, on two citation networks. */
final class TrainingSection implements Section {
    private static final List<String> SETS = List.of("train", "validation", "test");

    @Override
    public void run(Path data) throws IOException {
        Figures.header(
                "Case",
                "Call",
                "Set",
                "Nodes",
                "Mean degree over the graph's",
                "Outside the giant component, %",
                "Next to training, %",
                "Cut",
                "Cut over a random split's");
        for (StoredCase stored : GeneratedCases.orPublic(data, "cora topic", "pubmed topic")) {
            RecipeRun recipe = new RecipeRun("training-sets", stored);
            recipe.step(1);
            report(recipe, "least leak");
            recipe.step(2);
            recipe.step(3);
            report(recipe, "alike");
        }
    }

    /** Degrees and the cut are counted here, from the stored sides. */
    private static void report(RecipeRun recipe, String call) {
        Record audit =
                recipe.run("CALL fair.audit($label, $type, null, 'fairSet')").get(0);
        PublicGraph graph = recipe.stored().graph();
        int[] sets = recipe.read("CASE n.fairSet WHEN 'train' THEN 0 WHEN 'validation' THEN 1 WHEN 'test' THEN 2 END");
        int[] degrees = graph.degrees();
        double meanDegree = 2.0 * graph.sources().length / graph.nodeCount();
        Graph arcs = graph.graph(false);
        int[] components = Components.of(new Adjacency(arcs.offsets(), arcs.targets(), null))
                .labels();
        int[] sizes = new int[components.length];
        IntStream.of(components).forEach(component -> sizes[component]++);
        int giant = IntStream.of(sizes).max().orElseThrow();
        long cut = arcs.cut(sets);
        boolean[] touches = new boolean[sets.length];
        for (int i = 0; i < graph.sources().length; i++) {
            touches[graph.sources()[i]] |= sets[graph.targets()[i]] == 0;
            touches[graph.targets()[i]] |= sets[graph.sources()[i]] == 0;
        }
        for (int i = 0; i < SETS.size(); i++) {
            int set = i;
            int[] nodes = IntStream.range(0, sets.length)
                    .filter(node -> sets[node] == set)
                    .toArray();
            Figures.row(
                    recipe.stored().row().name(),
                    call,
                    SETS.get(set),
                    nodes.length,
                    IntStream.of(nodes).map(node -> degrees[node]).average().orElseThrow() / meanDegree,
                    100.0
                            * IntStream.of(nodes)
                                    .filter(node -> sizes[components[node]] < giant)
                                    .count()
                            / nodes.length,
                    100.0 * IntStream.of(nodes).filter(node -> touches[node]).count() / nodes.length,
                    cut,
                    cut / audit.get("randomCut").asDouble());
        }
    }
}
