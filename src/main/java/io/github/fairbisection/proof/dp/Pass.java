package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of one pass of the dynamic program, from the leaves to the root.
 *
 * @param split the cheapest entry of the root that is fair, if there is one
 * @param bound no split within the workspace's limits cuts less
 */
record Pass(@Nullable Split split, long bound) {
    /** Progress is reported once for this many bags. */
    private static final int PROGRESS_INTERVAL = 256;

    static Pass run(Problem problem, Workspace space, int smallBag, @Nullable LagrangianBounds bounds) {
        boolean isHopeless = space.instance().hasClashingPins() || (bounds != null && bounds.rulesOutAll());
        Profile root = isHopeless ? null : rootProfile(space, smallBag, bounds);
        if (root == null) {
            return new Pass(null, space.maxCut() + 1);
        }
        Limits fair = new Limits(space.columns(), problem.windows());
        long[] entries = root.entries();
        for (int entry = 0; entry < entries.length; entry += root.stride()) {
            if (fair.admit(root.part(), entries, entry + Profile.COUNTS, entry + Profile.COUNTS)) {
                int nodeCount = space.instance().graph().nodeCount();
                int[] sides = space.backPointers().sides((int) entries[entry + Profile.POINTER], nodeCount);
                space.budget().run().found(entries[entry + Profile.CUT]);
                return new Pass(
                        new Split(space.instance().expand(sides), entries[entry + Profile.CUT]), root.leastCut());
            }
        }
        return new Pass(null, root.leastCut());
    }

    /**
     * Fills the tables from the leaves up, and returns the root's profile, or null if some table is empty. Bags are
     * numbered breadth first, so in reverse order the children's tables come off a queue as they are needed.
     */
    private static @Nullable Profile rootProfile(Workspace space, int smallBag, @Nullable LagrangianBounds bounds) {
        Bags bags = new Bags(space, smallBag, bounds);
        TreeDecomposition tree = space.instance().tree();
        Deque<Table> waiting = new ArrayDeque<>();
        for (int bag = tree.bagCount() - 1; bag >= 0; bag--) {
            if (bag % PROGRESS_INTERVAL == PROGRESS_INTERVAL - 1) {
                space.budget().run().progress("proving", 1 - (bag + 1.0) / tree.bagCount());
            }
            List<Table> children = new ArrayList<>();
            for (int child = tree.firstChild(bag); child < tree.endChild(bag); child++) {
                children.add(waiting.remove());
            }
            Table table = bags.table(bag, children);
            space.statistics().entries += table.entryCount();
            if (table.isEmpty()) {
                return null;
            }
            waiting.add(table);
        }
        return waiting.remove().profile(Table.ROOT);
    }
}
