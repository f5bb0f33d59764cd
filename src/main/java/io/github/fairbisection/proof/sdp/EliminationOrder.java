package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.proof.decomposition.MinFill;
import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** An order of the nodes that keeps the factor of a {@link SparseLdl} sparse. */
final class EliminationOrder {
    /**
     * Min-fill orders the nodes that have at most this many neighbours when eliminated. The dense rest is ordered by
     * degree.
     */
    private static final int ORDERED_WIDTH = 48;

    private EliminationOrder() {}

    static int[] of(Graph graph, Budget budget) {
        TreeDecomposition tree = MinFill.of(graph, ORDERED_WIDTH, budget);
        int[] order = new int[graph.nodeCount()];
        int next = 0;
        for (int bag = tree.bagCount() - 1; bag >= 0; bag--) {
            int[] own = tree.ownNodes(bag);
            budget.spend(own.length);
            IntArrays.stableSort(own, (a, b) -> graph.degree(a) - graph.degree(b));
            System.arraycopy(own, 0, order, next, own.length);
            next += own.length;
        }
        return order;
    }
}
