package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A contracted graph, in which each node stands for some of the problem's nodes. Unlike the search's contraction, whose
 * weights are rounded to fit an int, it keeps them exact and its rows sorted.
 *
 * @param images for each of the problem's nodes, the node that stands for it
 */
record Quotient(Graph graph, int[] images) {
    /** The bytes for each arc while a graph is built: half an entry in the list of edges, and the arc itself. */
    private static final long BYTES_PER_ARC_TO_BUILD = 20;

    private static final long BYTES_PER_ARC = Integer.BYTES + Long.BYTES;

    static Quotient identity(Graph graph) {
        return new Quotient(graph, IntStream.range(0, graph.nodeCount()).toArray());
    }

    /**
     * Gives each node the number {@code names[node]}, and merges the nodes that get the same number. The result's
     * {@link #bytes} are booked in the ledger.
     */
    Quotient map(int[] names, int nameCount, Ledger ledger, Budget budget) {
        long working = BYTES_PER_ARC_TO_BUILD * graph.arcCount() + 2L * Integer.BYTES * images.length;
        ledger.hold(working);
        int[] sources = new int[graph.arcCount() / 2];
        int[] targets = new int[sources.length];
        long[] weights = new long[sources.length];
        int count = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            budget.spend(1 + 2L * graph.degree(node));
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (names[node] < names[graph.target(arc)]) {
                    sources[count] = names[node];
                    targets[count] = names[graph.target(arc)];
                    weights[count++] = graph.weight(arc);
                }
            }
        }
        Quotient mapped = new Quotient(
                Graph.of(nameCount, count, sources, targets, weights, budget.run()::poll),
                Arrays.stream(images).map(image -> names[image]).toArray());
        ledger.drop(working);
        ledger.hold(mapped.bytes());
        return mapped;
    }

    long bytes() {
        return BYTES_PER_ARC * graph.targets().length + (long) Integer.BYTES * (images.length + graph.nodeCount());
    }
}
