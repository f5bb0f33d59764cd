package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import java.util.Arrays;

/**
 * The depth reduction of <i>Parameterized Complexity of Fair Bisection</i> (section 3), for any tree decomposition.
 *
 * <p>Each part t of the {@link TreePartition} becomes a bag Y(t): the adhesions of its bags, and those that lead from
 * it to its parent part. Below Y(t) hangs each bag of the part, joined with Y(t), and below those the next parts. That
 * tree is then made compact, which needs only each node's topmost bag in it, so its bags are never stored.
 *
 * <p>If the adhesions had at most a nodes, they now have at most 6a, each bag lies within an old bag and 6a more nodes,
 * and the depth is at most 2⌈log2 n⌉ + 2. So (k, k)-unbreakable bags with adhesions of k become (9k, k)-unbreakable
 * with adhesions of 8k, as the paper states, with room to spare. The time is O(n log n) beside the size of the result.
 */
public final class LowDepth {
    private static final int UNSEEN = -1;

    private final TreeDecomposition tree;
    private final Budget budget;
    private final int[] levels;
    private int level;

    private LowDepth(TreeDecomposition tree, Budget budget) {
        this.tree = tree;
        this.budget = budget;
        levels = new int[tree.nodeCount()];
        Arrays.fill(levels, UNSEEN);
    }

    /** Returns a decomposition of logarithmic depth. It throws if the budget or the memory runs out. */
    public static TreeDecomposition of(Graph graph, TreeDecomposition tree, Budget budget) {
        try (Reservation memory = budget.run().reserve(tree.bytes() + (long) Integer.BYTES * tree.nodeCount())) {
            memory.grow(TreePartition.BYTES_PER_BAG * tree.bagCount());
            int[] levels = new LowDepth(tree, budget).levels(new TreePartition(tree, budget));
            memory.shrink(TreePartition.BYTES_PER_BAG * tree.bagCount());
            return Compaction.of(graph, levels, budget);
        }
    }

    /**
     * Each node's level for {@link Compaction}: the position of its topmost bag in the new tree. The adhesions that
     * lead to a parent part need no visit, since their nodes already have a level.
     */
    private int[] levels(TreePartition partition) {
        for (int part = 0; part < partition.partCount(); part++) {
            int[] bags = partition.bags(part);
            for (int bag : bags) {
                see(tree.adhesion(bag));
            }
            level++;
            for (int bag : bags) {
                see(tree.ownNodes(bag));
                level++;
            }
        }
        return levels;
    }

    private void see(int[] nodes) {
        budget.spend(1 + nodes.length);
        for (int node : nodes) {
            if (levels[node] == UNSEEN) {
                levels[node] = level;
            }
        }
    }
}
