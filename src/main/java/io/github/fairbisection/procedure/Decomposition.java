package io.github.fairbisection.procedure;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.proof.decomposition.LowDepth;
import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import io.github.fairbisection.proof.decomposition.Unbreakable;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.RelationshipCollector;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Missing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** {@code fair.decomposition}: returns an unbreakable tree decomposition of the selection, with a row for each bag. */
final class Decomposition {
    /** The bytes of one node in a row, in our list and in Neo4j's copy of it. */
    private static final long BYTES_PER_LISTED_NODE = 100;

    private static final ColourSelection NO_COLOUR = new ColourSelection(List.of(), Missing.GROUP, false);

    private Decomposition() {}

    static Stream<Rows.Bag> run(
            Call call,
            @Nullable Object nodeArgument,
            @Nullable Object relationshipArgument,
            @Nullable Object kArgument,
            @Nullable Map<String, Object> configArgument) {
        Reading reading = call.reading();
        long k = Config.requireInteger("k", kArgument, 0, Long.MAX_VALUE);
        Config config = new Config(configArgument, Keys.OF_DECOMPOSITION);
        boolean lowDepth = config.flag("lowDepth", true);
        double seconds = config.timeLimitSeconds(SplitSettings.PROOF_SECONDS);
        int concurrency = config.concurrency();
        Selection selection = Selection.of(nodeArgument, relationshipArgument, config, reading);
        call.secure(selection, NO_COLOUR, Footprint::heldBytes);

        SelectedNodes nodes = selection.nodes().read();
        Graph graph = graph(
                RelationshipCollector.readPairs(selection.relationships(), nodes, reading), nodes.count(), reading);
        call.explainNeed(
                "The decomposition of " + Values.count(nodes.count(), "node") + " for `k` = " + k,
                0,
                "A smaller `k` may need less.");
        TreeDecomposition tree;
        try {
            // No cut has more relationships than the graph, so a larger k asks for nothing more.
            tree = decompose(
                    graph, (int) Math.min(k, graph.totalWeight()), lowDepth, new Run(call, concurrency, seconds));
        } catch (BudgetException e) {
            throw CallException.argument("The decomposition for `k` = " + k + " passed the time limit of " + seconds
                    + " seconds. Lower `k`, select fewer nodes, or raise `timeLimitSeconds`.");
        }
        long rowBytes = tree.bytes() + BYTES_PER_LISTED_NODE * (tree.largestBag() + tree.largestAdhesion());
        reading.memory().grow(rowBytes);
        call.holdOnly(nodes.bytes() + rowBytes);
        return Rows.lazily(tree.bagCount(), bag -> row(tree, bag, nodes, reading));
    }

    private static Graph graph(Relationships pairs, int nodes, Reading reading) {
        reading.memory()
                .grow(GraphBuild.leastBytes(nodes, pairs.count(), false) + GraphBuild.extraBytes(pairs.count(), false));
        return Graph.of(nodes, pairs.count(), pairs.sources(), pairs.targets(), null, reading.run()::poll);
    }

    private static TreeDecomposition decompose(Graph graph, int k, boolean lowDepth, Run run) {
        Budget budget = Budget.unlimited(run);
        run.progress("decomposing", 0);
        TreeDecomposition tree = Unbreakable.of(graph, k, budget);
        return lowDepth ? LowDepth.of(graph, tree, budget) : tree;
    }

    private static Rows.Bag row(TreeDecomposition tree, int bag, SelectedNodes nodes, Reading reading) {
        int parent = tree.parent(bag);
        return new Rows.Bag(
                bag,
                parent == TreeDecomposition.NO_PARENT ? null : Long.valueOf(parent),
                tree.depth(bag),
                stored(tree.nodes(bag), nodes, reading),
                stored(tree.adhesion(bag), nodes, reading));
    }

    private static List<Node> stored(int[] numbers, SelectedNodes nodes, Reading reading) {
        List<Node> stored = new ArrayList<>(numbers.length);
        for (int number : numbers) {
            reading.run().poll();
            stored.add(nodes.get(number));
        }
        return stored;
    }
}
