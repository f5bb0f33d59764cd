package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Random;

/**
 * The compact tree decomposition of Cygan, Komosa, Lokshtanov, Pilipczuk, Pilipczuk, Saurabh and Wahlström (2021), for
 * edge cuts: each adhesion has at most k nodes, and for each i ≤ k, no cut of weight i has more than i nodes of a bag
 * on both sides. An edge of weight w counts as w relationships.
 *
 * <p>It starts from {@link MinFill}, with bags merged across larger adhesions. While {@link BreakSearch} finds a cut
 * that breaks a bag, {@link Separation} refines along it. Each step replaces bags by two smaller ones, so this ends. The
 * time is exponential in k at worst. It is near-linear in the graph as long as the nodes of a bag are joined by short
 * paths.
 */
public final class Unbreakable {
    /** A connected bag of at most this many nodes is unbreakable, since a breaking cut needs two nodes on each side. */
    private static final int NEVER_BROKEN = 3;

    /**
     * Min-fill runs up to a width of k plus this, so that it takes apart dense regions that are attached by small
     * adhesions.
     */
    private static final int EXTRA_WIDTH = 8;

    /** Beyond this width min-fill costs more than it saves. */
    private static final int MOST_WIDTH = 128;

    private static final long BYTES_PER_NODE =
            LocalFlow.BYTES_PER_NODE + Separation.BYTES_PER_NODE + Bridges.BYTES_PER_NODE;

    private final int k;
    private final int keptSize;
    private final Budget budget;
    private final int[] bridgeless;
    private final BagTree tree;
    private final LocalFlow flow;
    private final Separation separation;
    private final BreakSearch search;

    /**
     * The bags to check, each as its size and number in one long. Small bags go first, since their checks may change
     * large ones.
     */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private final IntSet queued = new IntOpenHashSet();

    /**
     * Shuffles the order in which a bag's nodes are checked. Every node is checked, so the guarantee does not depend on
     * it.
     */
    private final Random random = new Random(0);

    private Unbreakable(Graph graph, int k, int keptSize, TreeDecomposition start, Budget budget, Reservation memory) {
        this.k = k;
        this.keptSize = keptSize;
        this.budget = budget;
        memory.grow(BYTES_PER_NODE * graph.nodeCount() + LocalFlow.BYTES_PER_ARC * graph.arcCount());
        bridgeless = Bridges.classes(graph, budget);
        tree = new BagTree(start, memory);
        flow = new LocalFlow(graph, budget);
        separation = new Separation(graph, tree, budget);
        search = new BreakSearch(graph, k, tree, flow, separation, budget);
        for (int bag = 0; bag < start.bagCount(); bag++) {
            budget.spend(start.size(bag));
            if (mayBreak(start.nodes(bag))) {
                enqueue(bag, start.size(bag));
            }
        }
    }

    /** Decomposes the graph for cuts of weight at most k ≥ 0. It throws if the budget or the memory runs out. */
    public static TreeDecomposition of(Graph graph, int k, Budget budget) {
        return of(graph, k, NEVER_BROKEN, budget);
    }

    /**
     * Decomposes the graph for cuts of weight at most k, but lets bags of at most {@code keptSize} nodes stay
     * breakable.
     */
    public static TreeDecomposition of(Graph graph, int k, int keptSize, Budget budget) {
        int width = k == 0 ? 0 : Math.min(k, MOST_WIDTH) + EXTRA_WIDTH;
        TreeDecomposition start = merge(graph, MinFill.of(graph, width, budget), k, budget);
        boolean isDone = k == 0 || start.largestBag() <= Math.max(keptSize, NEVER_BROKEN);
        return isDone ? start : refine(graph, k, keptSize, start, budget);
    }

    /**
     * Makes the large bags of a decomposition unbreakable. The adhesions of {@code start} must have at most k nodes.
     */
    static TreeDecomposition refine(Graph graph, int k, int keptSize, TreeDecomposition start, Budget budget) {
        int[] levels;
        try (Reservation memory = budget.run().reserve(start.bytes())) {
            levels = new Unbreakable(graph, k, keptSize, start, budget, memory).checkAll();
        }
        return Compaction.of(graph, levels, budget);
    }

    /** Merges the bags on both sides of each adhesion that has more than k nodes. */
    static TreeDecomposition merge(Graph graph, TreeDecomposition narrow, int k, Budget budget) {
        if (narrow.largestAdhesion() <= k) {
            return narrow;
        }
        try (Reservation memory = budget.run().reserve(narrow.bytes())) {
            memory.grow((long) Integer.BYTES * (narrow.bagCount() + graph.nodeCount()));
            int[] merged = new int[narrow.bagCount()];
            Arrays.setAll(merged, bag -> narrow.adhesionSize(bag) > k ? merged[narrow.parent(bag)] : bag);
            int[] levels = new int[graph.nodeCount()];
            Arrays.setAll(levels, node -> merged[narrow.home(node)]);
            return Compaction.of(graph, levels, budget);
        }
    }

    private int[] checkAll() {
        while (!queue.isEmpty()) {
            int bag = (int) queue.dequeueLong();
            queued.remove(bag);
            int[] nodes = tree.nodes(bag).toIntArray();
            if (mayBreak(nodes)) {
                check(bag, nodes);
            }
        }
        return tree.levels(budget);
    }

    private boolean mayBreak(int[] nodes) {
        return nodes.length > keptSize && leastCut(nodes) <= Math.min(k, nodes.length / 2 - 1);
    }

    /**
     * A lower bound on a cut that divides the nodes: 2 if no bridge parts them, else 1. It saves searches around long
     * cycles.
     */
    private int leastCut(int[] nodes) {
        return Arrays.stream(nodes).allMatch(node -> bridgeless[node] == bridgeless[nodes[0]]) ? 2 : 1;
    }

    /**
     * Refines a bag until it is unbreakable. Each node in turn is tested against the nodes before it, which are the
     * flow's sinks, and then becomes a sink itself. A bag that gains a node is queued again. The order is random, so
     * that some sink soon lies near every node and paths stay short.
     */
    private void check(int bag, int[] nodes) {
        int leastCut = leastCut(nodes);
        IntSet members = tree.nodes(bag);
        for (int node : IntArrays.shuffle(nodes, random)) {
            budget.spend(1);
            while (isOpen(members, node) && flow.sinks.size() > 0 && search.breaks(bag, node, leastCut)) {
                int[] lost = separation.refine(
                        other -> enqueue(other, tree.nodes(other).size()));
                Arrays.stream(lost).forEach(flow::release);
            }
            if (members.contains(node)) {
                flow.sinks.add(node);
            }
        }
        Arrays.stream(nodes).forEach(flow::release);
    }

    private boolean isOpen(IntSet members, int node) {
        return members.size() > keptSize && members.contains(node);
    }

    private void enqueue(int bag, int size) {
        if (queued.add(bag)) {
            queue.enqueue((long) size << Integer.SIZE | bag);
        }
    }
}
