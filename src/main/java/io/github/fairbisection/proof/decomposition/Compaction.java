package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Makes a compact tree decomposition from an elimination order (Bojańczyk and Pilipczuk, LICS 2016, show that one
 * exists). The order is given as a number for each node, its <em>level</em>. Nodes may share a level, and lower levels
 * end up nearer the root. These are not the levels of the search.
 *
 * <p>The nodes are added to an empty graph, the highest level first. After each level, each component that gained nodes
 * yields a bag: those new nodes, and as its adhesion the component's neighbours that are not yet added. A bag that lies
 * within a child is merged with it.
 *
 * <p>Number the bags of any tree decomposition parents first, and give each node the number of its topmost bag as its
 * level. Then each new bag and adhesion is a subset of an old one, and the depth does not grow but for the empty root
 * of a disconnected graph. The time is near-linear in the size of the graph and of the result.
 */
final class Compaction {
    private static final int NONE = -1;

    /** The bytes for each node in this class's arrays and in the resulting decomposition. */
    private static final long BYTES_PER_NODE = 20L * Integer.BYTES;

    /** The bytes for each node of an adhesion, in the growing list here and in the resulting decomposition. */
    private static final long BYTES_PER_SHARED_NODE = 4L * Integer.BYTES;

    private final Graph graph;
    private final int[] levels;
    private final Budget budget;
    private final Reservation memory;

    /** For each node, the bag that was made when the node was added. Bags are numbered in the order of their making. */
    private final int[] homes;

    private final int[] parents;
    private final int[] mergedInto;
    private final int[] seenBy;

    /**
     * For each node, a linked list of the bags in whose adhesion it has the highest level. These bags become children
     * of the node's own bag.
     */
    private final int[] firstWaiting;

    private final int[] nextWaiting;

    /** Joins the nodes of one level that are in one component. */
    private final DisjointSets sets;

    private final int[] nextMember;
    private final IntArrayList adhesionNodes = new IntArrayList();
    private final int[] adhesionOffsets;
    private int bagCount;

    private Compaction(Graph graph, int[] levels, Budget budget, Reservation memory) {
        this.graph = graph;
        this.levels = levels;
        this.budget = budget;
        this.memory = memory;
        int nodeCount = graph.nodeCount();
        homes = new int[nodeCount];
        parents = none(nodeCount);
        mergedInto = none(nodeCount);
        seenBy = none(nodeCount);
        firstWaiting = none(nodeCount);
        nextWaiting = new int[nodeCount];
        sets = new DisjointSets(nodeCount);
        nextMember = none(nodeCount);
        adhesionOffsets = new int[nodeCount + 1];
    }

    /**
     * Builds the decomposition from a level for each node. Levels start at 0, and memory grows with the highest one.
     */
    static TreeDecomposition of(Graph graph, int[] levels, Budget budget) {
        try (Reservation memory = budget.run().reserve(BYTES_PER_NODE * graph.nodeCount())) {
            return new Compaction(graph, levels, budget, memory).build();
        }
    }

    private TreeDecomposition build() {
        int levelCount = Arrays.stream(levels).max().orElse(0) + 1;
        TreeDecomposition.Rows byLevel = group(levels, levelCount);
        for (int level = levelCount - 1; level >= 0; level--) {
            int[] nodes = byLevel.copy(level);
            for (int node : nodes) {
                joinNeighbours(node);
            }
            for (int node : nodes) {
                int leader = sets.leader(node);
                if (leader != node) {
                    nextMember[node] = nextMember[leader];
                    nextMember[leader] = node;
                }
            }
            for (int node : nodes) {
                if (sets.leads(node)) {
                    addBag(node);
                }
            }
        }
        return renumber();
    }

    /** Joins a node with those of its level that it reaches directly or through a component of higher levels. */
    private void joinNeighbours(int node) {
        budget.spend(1 + graph.degree(node));
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            joinIfLevel(node, graph.target(arc));
        }
        for (int child = firstWaiting[node]; child != NONE; child = nextWaiting[child]) {
            for (int i = adhesionOffsets[child]; i < adhesionOffsets[child + 1]; i++) {
                joinIfLevel(node, adhesionNodes.getInt(i));
            }
        }
    }

    private void joinIfLevel(int node, int other) {
        if (levels[other] == levels[node]) {
            sets.join(other, node);
        }
    }

    private void addBag(int leader) {
        int bag = bagCount++;
        int ownCount = 0;
        int widestChild = NONE;
        for (int node = leader; node != NONE; node = nextMember[node]) {
            homes[node] = bag;
            ownCount++;
            budget.spend(1 + graph.degree(node));
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                shareIfLower(bag, graph.target(arc), levels[leader]);
            }
            for (int child = firstWaiting[node]; child != NONE; child = nextWaiting[child]) {
                parents[child] = bag;
                widestChild = widestChild == NONE || shared(child) > shared(widestChild) ? child : widestChild;
                budget.spend(shared(child));
                for (int i = adhesionOffsets[child]; i < adhesionOffsets[child + 1]; i++) {
                    shareIfLower(bag, adhesionNodes.getInt(i), levels[leader]);
                }
            }
        }
        adhesionOffsets[bag + 1] = adhesionNodes.size();
        if (widestChild != NONE && shared(widestChild) == ownCount + shared(bag)) {
            mergedInto[widestChild] = bag;
        }
        awaitParent(bag);
    }

    private void shareIfLower(int bag, int node, int level) {
        if (levels[node] < level && seenBy[node] != bag) {
            seenBy[node] = bag;
            adhesionNodes.add(node);
        }
    }

    private int shared(int bag) {
        return adhesionOffsets[bag + 1] - adhesionOffsets[bag];
    }

    private void awaitParent(int bag) {
        long needed = BYTES_PER_NODE * homes.length + BYTES_PER_SHARED_NODE * adhesionNodes.size();
        if (needed > memory.bytes()) {
            memory.grow(needed - memory.bytes() + needed / 8);
        }
        int highest = NONE;
        for (int i = adhesionOffsets[bag]; i < adhesionOffsets[bag + 1]; i++) {
            int node = adhesionNodes.getInt(i);
            highest = highest == NONE || levels[node] > levels[highest] ? node : highest;
        }
        if (highest != NONE) {
            nextWaiting[bag] = firstWaiting[highest];
            firstWaiting[highest] = bag;
        }
    }

    /**
     * Carries out the merges of bags, and numbers the remaining bags breadth first. Until then, the number {@code
     * bagCount} stands for an empty root above all components.
     */
    private TreeDecomposition renumber() {
        int[] above = new int[bagCount];
        for (int bag = bagCount - 1; bag >= 0; bag--) {
            boolean merged = mergedInto[bag] != NONE;
            mergedInto[bag] = merged ? mergedInto[mergedInto[bag]] : bag;
            above[bag] = merged ? bagCount + 1 : parents[bag] == NONE ? bagCount : mergedInto[parents[bag]];
        }
        TreeDecomposition.Rows children = group(above, bagCount + 2);
        IntArrayList order = IntArrayList.of(children.size(bagCount) == 1 ? children.copy(bagCount)[0] : bagCount);
        int[] numbers = new int[bagCount + 1];
        IntArrayList newParents = IntArrayList.of(TreeDecomposition.NO_PARENT);
        for (int number = 0; number < order.size(); number++) {
            budget.spend(1);
            numbers[order.getInt(number)] = number;
            for (int child : children.copy(order.getInt(number))) {
                order.add(child);
                newParents.add(number);
            }
        }
        Arrays.setAll(homes, node -> numbers[mergedInto[homes[node]]]);
        return new TreeDecomposition(newParents.toIntArray(), group(homes, order.size()), adhesions(order), homes);
    }

    private TreeDecomposition.Rows adhesions(IntArrayList order) {
        int[] offsets = new int[order.size() + 1];
        for (int number = 0; number < order.size(); number++) {
            int bag = order.getInt(number);
            offsets[number + 1] = offsets[number] + (bag == bagCount ? 0 : shared(bag));
        }
        int[] nodes = new int[offsets[order.size()]];
        for (int number = 1; number < order.size(); number++) {
            int bag = order.getInt(number);
            budget.spend(shared(bag));
            adhesionNodes.getElements(adhesionOffsets[bag], nodes, offsets[number], shared(bag));
            Arrays.sort(nodes, offsets[number], offsets[number + 1]);
        }
        return new TreeDecomposition.Rows(offsets, nodes);
    }

    /** The indices of {@code keys}, in one row for each value of a key. */
    private static TreeDecomposition.Rows group(int[] keys, int keyCount) {
        Buckets buckets = Buckets.of(keys, keyCount);
        return new TreeDecomposition.Rows(buckets.offsets(), buckets.items());
    }

    private static int[] none(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }
}
