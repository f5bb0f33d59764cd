package io.github.fairbisection.proof.decomposition;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable, compact, rooted tree decomposition.
 *
 * <p>Bags are numbered breadth first from the root, which is 0, so parents come first. A bag is its <em>adhesion</em>,
 * the nodes that it shares with its parent, and its <em>own</em> nodes, which no bag above it holds. A node's
 * <em>home</em> is the bag that owns it. Every bag has an own node, except that the root is empty unless the graph has
 * exactly one component. Arrays are returned as copies, in ascending order.
 */
public final class TreeDecomposition {
    /** The parent of the root. */
    public static final int NO_PARENT = -1;

    private final int[] parents;
    private final int[] depths;
    private final int[] firstChildren;
    private final Rows own;
    private final Rows adhesions;
    private final int[] homes;

    /** An ascending row of nodes for each bag. */
    record Rows(int[] offsets, int[] nodes) {
        int size(int bag) {
            return offsets[bag + 1] - offsets[bag];
        }

        int[] copy(int bag) {
            return Arrays.copyOfRange(nodes, offsets[bag], offsets[bag + 1]);
        }

        boolean contains(int bag, int node) {
            return Arrays.binarySearch(nodes, offsets[bag], offsets[bag + 1], node) >= 0;
        }
    }

    /** Keeps the arrays. Bags must be numbered breadth first, so that the entries of {@code parents} never decrease. */
    TreeDecomposition(int[] parents, Rows own, Rows adhesions, int[] homes) {
        this.parents = parents;
        this.own = own;
        this.adhesions = adhesions;
        this.homes = homes;
        this.depths = new int[parents.length];
        this.firstChildren = new int[parents.length + 1];
        for (int bag = 1; bag < parents.length; bag++) {
            depths[bag] = depths[parents[bag]] + 1;
            firstChildren[parents[bag] + 1]++;
        }
        firstChildren[0] = 1;
        Arrays.setAll(firstChildren, bag -> firstChildren[bag] + (bag == 0 ? 0 : firstChildren[bag - 1]));
    }

    public int bagCount() {
        return parents.length;
    }

    /** The number of nodes in the graph. */
    public int nodeCount() {
        return homes.length;
    }

    public int parent(int bag) {
        return parents[bag];
    }

    /** A bag's children are the bags from this one up to {@link #endChild}. */
    public int firstChild(int bag) {
        return firstChildren[bag];
    }

    /** One past the bag's last child. */
    public int endChild(int bag) {
        return firstChildren[bag + 1];
    }

    /** A bag's distance from the root. */
    public int depth(int bag) {
        return depths[bag];
    }

    /** The depth of the deepest bag. */
    public int depth() {
        return depths[depths.length - 1];
    }

    public int[] nodes(int bag) {
        int[] nodes = Arrays.copyOf(own.copy(bag), size(bag));
        System.arraycopy(adhesions.nodes, adhesions.offsets[bag], nodes, own.size(bag), adhesions.size(bag));
        Arrays.sort(nodes);
        return nodes;
    }

    public int size(int bag) {
        return own.size(bag) + adhesions.size(bag);
    }

    public boolean contains(int bag, int node) {
        return homes[node] == bag || adhesions.contains(bag, node);
    }

    public int[] adhesion(int bag) {
        return adhesions.copy(bag);
    }

    public int adhesionSize(int bag) {
        return adhesions.size(bag);
    }

    public int[] ownNodes(int bag) {
        return own.copy(bag);
    }

    /** The topmost bag that holds a node. An edge lies in the later of its two ends' homes. */
    public int home(int node) {
        return homes[node];
    }

    /** The size of the largest bag, which is one more than the width. */
    public int largestBag() {
        return IntStream.range(0, bagCount()).map(this::size).max().orElse(0);
    }

    public int largestAdhesion() {
        return IntStream.range(0, bagCount()).map(this::adhesionSize).max().orElse(0);
    }

    /**
     * How many of the given nodes lie outside the bag that is home to most of them. If the result is s and the bags are
     * (q, k)-unbreakable, the given nodes are (q + s, k)-unbreakable.
     */
    public int strays(int[] nodes) {
        int[] sorted = Arrays.stream(nodes).map(this::home).sorted().toArray();
        int commonest = 0;
        int most = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (sorted[i] == sorted[i - most]) {
                commonest = sorted[i];
                most++;
            }
        }
        int bag = commonest;
        return (int) Arrays.stream(nodes).filter(node -> !contains(bag, node)).count();
    }

    /** About how many bytes this object holds. A caller that keeps the object should reserve them. */
    public long bytes() {
        return Integer.BYTES * (5L * bagCount() + 2L * nodeCount() + adhesions.nodes.length);
    }
}
