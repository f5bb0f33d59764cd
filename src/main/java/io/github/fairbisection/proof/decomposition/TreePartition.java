package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A nice tree partition of a decomposition's tree, by the procedure {@code FindBalancedTP} of <i>Parameterized
 * Complexity of Fair Bisection</i>.
 *
 * <p>The bags are divided into parts of one to four, which form a tree of depth at most log2 of the number of bags.
 * Adjacent bags lie in the same or in adjacent parts, and the bags of a part and its descendants are connected. A
 * part's bags and those of its descendants form its <em>piece</em>. Parts are numbered breadth first, and part 0 holds
 * the root. The time is O(b log b) for b bags.
 */
final class TreePartition {
    /** The bytes for each bag in this class's arrays and growing lists. */
    static final long BYTES_PER_BAG = 16L * Integer.BYTES;

    private static final int NONE = -1;

    private final TreeDecomposition tree;
    private final Budget budget;
    private final int[] partOf;
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList memberOffsets = IntArrayList.of(0);

    /** For each part, the topmost bag of the piece of the tree that it and its descendants divide. */
    private final IntArrayList tops = IntArrayList.of(0);

    private final IntArrayList piece = new IntArrayList();

    /** The size of each bag's subtree within the piece at hand. */
    private final int[] sizes;

    TreePartition(TreeDecomposition tree, Budget budget) {
        this.tree = tree;
        this.budget = budget;
        partOf = new int[tree.bagCount()];
        Arrays.fill(partOf, NONE);
        sizes = new int[tree.bagCount()];
        for (int part = 0; part < tops.size(); part++) {
            divide(part);
        }
    }

    int partCount() {
        return tops.size();
    }

    int partOf(int bag) {
        return partOf[bag];
    }

    int[] bags(int part) {
        return Arrays.copyOfRange(members.elements(), memberOffsets.getInt(part), memberOffsets.getInt(part + 1));
    }

    /**
     * Chooses a part's bags from its piece of the tree: the top, the bag that borders an earlier part below, a
     * centroid, and the lowest common ancestor of the last two. The rest falls into pieces of at most half the size.
     */
    private void divide(int part) {
        int top = tops.getInt(part);
        int marked = collectPiece(top);
        int centroid = centroid();
        for (int bag : new int[] {top, marked, centroid, commonAncestor(marked, centroid)}) {
            if (partOf[bag] == NONE) {
                partOf[bag] = part;
                members.add(bag);
            }
        }
        memberOffsets.add(members.size());
        for (int bag : bags(part)) {
            for (int child = tree.firstChild(bag); child < tree.endChild(bag); child++) {
                if (partOf[child] == NONE) {
                    tops.add(child);
                }
            }
        }
    }

    /**
     * Lists the unassigned bags below {@code top} in {@code piece}, parents first. It returns the one that has a child
     * in an earlier part, or {@code top} if none has.
     */
    private int collectPiece(int top) {
        int marked = top;
        piece.clear();
        piece.add(top);
        for (int i = 0; i < piece.size(); i++) {
            int bag = piece.getInt(i);
            sizes[bag] = 1;
            budget.spend(1 + tree.endChild(bag) - tree.firstChild(bag));
            for (int child = tree.firstChild(bag); child < tree.endChild(bag); child++) {
                if (partOf[child] == NONE) {
                    piece.add(child);
                } else {
                    marked = bag;
                }
            }
        }
        return marked;
    }

    /** The lowest bag that has more than half of the piece in its subtree. */
    private int centroid() {
        int i = piece.size() - 1;
        while (sizes[piece.getInt(i)] <= piece.size() / 2) {
            int bag = piece.getInt(i--);
            sizes[tree.parent(bag)] += sizes[bag];
        }
        return piece.getInt(i);
    }

    private int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            if (a > b) {
                a = tree.parent(a);
            } else {
                b = tree.parent(b);
            }
        }
        return a;
    }
}
