package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tree decomposition of small width by the minimum fill-in heuristic (Bodlaender and Koster, Treewidth computations
 * I): remove the node whose neighbours lack the fewest edges to be a clique, add those edges, and repeat. The number of
 * missing edges is the node's <em>fill</em>.
 *
 * <p>Only a node with at most {@code maxWidth} neighbours is removed. Each component of what stays is one bag, so the
 * result is a decomposition of any graph, but may be wider than {@code maxWidth}; see
 * {@link TreeDecomposition#largestBag}. A removal costs the square of its width, and a scan of the shorter neighbour
 * list for each edge that it adds.
 */
public final class MinFill {
    /** The largest width whose fill and degree fit into a queue key beside the node. */
    private static final int WIDEST = (1 << 11) - 1;

    private static final int NODE_BITS = 31;
    private static final int DEGREE_BITS = 11;
    private static final int UNCOUNTED = -1;

    /** The bytes for each node: its entries in the arrays, its list of neighbours, and a few entries in the queue. */
    private static final long BYTES_PER_NODE = 112;

    /** The bytes for each fill edge: a slot in a growing hash set, two list entries, and some entries in the queue. */
    private static final long BYTES_PER_ADDED_EDGE = 96;

    private final Graph graph;
    private final int maxWidth;
    private final Budget budget;
    private final Reservation memory;

    /**
     * Each node's level for {@link Compaction}. It is 0 until the node is removed, and earlier removals get higher
     * levels.
     */
    private final int[] levels;

    private final int[] degrees;

    /** The edges among each node's neighbours, first counted when its degree allows its removal. */
    private final long[] triangles;

    /**
     * Each node's neighbours, including those by fill edges. A list is made at its first use, and may hold removed
     * nodes.
     */
    private final @Nullable IntArrayList[] neighbours;

    private final LongOpenHashSet added = new LongOpenHashSet();

    /**
     * The removable nodes, keyed by fill, then degree, then number. Outdated keys stay in the queue and are skipped.
     */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private MinFill(Graph graph, int maxWidth, Budget budget, Reservation memory) {
        this.graph = graph;
        this.maxWidth = Math.min(maxWidth, WIDEST);
        this.budget = budget;
        this.memory = memory;
        levels = new int[graph.nodeCount()];
        degrees = new int[graph.nodeCount()];
        Arrays.setAll(degrees, graph::degree);
        triangles = new long[graph.nodeCount()];
        Arrays.fill(triangles, UNCOUNTED);
        neighbours = new IntArrayList[graph.nodeCount()];
    }

    /** Decomposes the graph. It throws if the budget or the memory runs out. */
    public static TreeDecomposition of(Graph graph, int maxWidth, Budget budget) {
        int[] levels;
        long bytes = BYTES_PER_NODE * graph.nodeCount() + (long) Integer.BYTES * graph.arcCount();
        try (Reservation memory = budget.run().reserve(bytes)) {
            levels = new MinFill(graph, maxWidth, budget, memory).removeAll();
        }
        return Compaction.of(graph, levels, budget);
    }

    private int[] removeAll() {
        for (int node = 0; node < levels.length; node++) {
            offer(node);
        }
        int level = levels.length;
        while (!queue.isEmpty()) {
            budget.spend(1);
            long key = queue.dequeueLong();
            int node = (int) key & Integer.MAX_VALUE;
            if (levels[node] == 0 && degrees[node] <= maxWidth && key == key(node)) {
                remove(node, level--);
            }
        }
        return levels;
    }

    private void offer(int node) {
        if (degrees[node] <= maxWidth) {
            if (triangles[node] == UNCOUNTED) {
                triangles[node] = edgesAmong(neighbours(node));
            }
            queue.enqueue(key(node));
        }
    }

    private long key(int node) {
        return (fill(node) << DEGREE_BITS | degrees[node]) << NODE_BITS | node;
    }

    private long fill(int node) {
        return (long) degrees[node] * (degrees[node] - 1) / 2 - triangles[node];
    }

    private int edgesAmong(IntArrayList nodes) {
        budget.spend(1 + (long) nodes.size() * nodes.size());
        int edges = 0;
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i; j++) {
                edges += adjacent(nodes.getInt(i), nodes.getInt(j)) ? 1 : 0;
            }
        }
        return edges;
    }

    private void remove(int node, int level) {
        int[] clique = neighbours(node).toIntArray();
        if (fill(node) > 0) {
            complete(clique, fill(node));
        }
        levels[node] = level;
        neighbours[node] = null;
        for (int neighbour : clique) {
            degrees[neighbour]--;
            countTriangles(neighbour, 1 - clique.length);
            offer(neighbour);
        }
    }

    private void complete(int[] clique, long missing) {
        memory.grow(BYTES_PER_ADDED_EDGE * missing);
        IntArrayList changed = new IntArrayList();
        for (int i = 0; i < clique.length; i++) {
            budget.spend(i);
            for (int j = 0; j < i; j++) {
                if (!adjacent(clique[i], clique[j])) {
                    addEdge(clique[i], clique[j], changed);
                }
            }
        }
        changed.intStream().distinct().forEach(this::offer);
    }

    private void addEdge(int a, int b, IntArrayList changed) {
        int sparser = degrees[a] <= degrees[b] ? a : b;
        int denser = a ^ b ^ sparser;
        IntArrayList candidates = neighbours(sparser);
        int common = 0;
        for (int i = 0; i < candidates.size(); i++) {
            int candidate = candidates.getInt(i);
            if (adjacent(candidate, denser)) {
                common++;
                countTriangles(candidate, 1);
                changed.add(candidate);
            }
        }
        added.add(edge(a, b));
        addArc(a, b, common);
        addArc(b, a, common);
    }

    private void addArc(int from, int to, int newTriangles) {
        list(from).add(to);
        degrees[from]++;
        countTriangles(from, newTriangles);
    }

    private void countTriangles(int node, int change) {
        if (triangles[node] != UNCOUNTED) {
            triangles[node] += change;
        }
    }

    private boolean adjacent(int a, int b) {
        int sparser = graph.degree(a) <= graph.degree(b) ? a : b;
        return Arrays.binarySearch(graph.targets(), graph.firstArc(sparser), graph.endArc(sparser), a ^ b ^ sparser)
                        >= 0
                || added.contains(edge(a, b));
    }

    private static long edge(int a, int b) {
        return (long) Math.min(a, b) << NODE_BITS | Math.max(a, b);
    }

    /** A node's present neighbours. Removed nodes are first deleted from its list. */
    private IntArrayList neighbours(int node) {
        IntArrayList list = list(node);
        budget.spend(2L * list.size());
        if (list.size() > degrees[node]) {
            list.removeIf((int neighbour) -> levels[neighbour] != 0);
        }
        return list;
    }

    private IntArrayList list(int node) {
        IntArrayList list = neighbours[node];
        if (list == null) {
            list = new IntArrayList(graph.targets(), graph.firstArc(node), graph.degree(node));
            neighbours[node] = list;
        }
        return list;
    }
}
