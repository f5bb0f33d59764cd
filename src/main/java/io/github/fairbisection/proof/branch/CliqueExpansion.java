package io.github.fairbisection.proof.branch;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.proof.sdp.PartialSplit;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;

/**
 * Shows an {@link Assignment} to the relaxation with edges in place of its small items and of {@code together}. No
 * answer cuts more here than {@link #SCALE} times what its edges cut and its items have yet to add.
 *
 * <p>An item whose placed members lie on one side at most becomes a clique on s nodes: its free members, and one node
 * for the placed ones. With p sides among them, at most (p - 1) ⌊s² / 4⌋ of those edges are cut, so each gets the
 * item's weight over ⌊s² / 4⌋. A <em>block</em> is a set of nodes that {@code together} keeps on one side. No answer
 * parts it, so its edges may weigh anything.
 */
final class CliqueExpansion implements PartialSplit {
    /**
     * Only items of at most this many members become cliques. A larger clique has many edges and gives a weak bound.
     */
    private static final int LARGEST_ITEM = 10;

    /** All weights are multiplied by this, so that dividing them by ⌊s² / 4⌋ is exact for cliques of up to 9 nodes. */
    static final long SCALE = 720;

    /**
     * The largest scaled cut that cannot overflow once the edges of the cliques and of the {@code together} blocks are
     * added.
     */
    private static final long LARGEST_SCALED_CUT = 1L << 56;

    /**
     * An edge within a {@code together} block weighs this many times the mean weighted degree. Heavier edges would slow
     * the relaxation's convergence.
     */
    private static final int BLOCK_FACTOR = 2;

    /** The bytes for one edge: its entries in two growing lists, and its two weighted arcs in each of two graphs. */
    private static final long BYTES_PER_EDGE = 96;

    private final Assignment assignment;
    private final Items items;
    private final Budget budget;
    private final Graph pattern;

    /** For each arc of the graph {@code pattern}, its weight without the cliques. */
    private final long[] fixedWeights;

    /**
     * By side and free node: the weight of the node's clique edges to that side. The last row holds the sums over all
     * sides.
     */
    private final long[][] itemTies;

    private Problem problem;

    CliqueExpansion(Problem whole, Assignment assignment, Budget budget, Reservation memory) {

        this.assignment = assignment;
        this.budget = budget;
        items = whole.items();
        Graph graph = assignment.problem().graph();
        long edges = graph.arcCount() / 2 + whole.nodeCount() + (long) items.membershipCount() * LARGEST_ITEM / 2;
        budget.spend(2 * edges);
        memory.grow(BYTES_PER_EDGE * edges + Long.BYTES * (whole.sides() + 1L) * whole.nodeCount());
        DisjointSets blocks =
                Objects.requireNonNullElse(DisjointSets.together(whole), new DisjointSets(whole.nodeCount()));
        pattern = pattern(graph, blocks);
        fixedWeights = new long[pattern.arcCount()];
        long blockWeight = BLOCK_FACTOR * SCALE * 2 * whole.largestCut() / whole.nodeCount();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
                addWeight(fixedWeights, node, graph.target(arc), SCALE * graph.weight(arc));
            }
            addWeight(fixedWeights, node, blocks.leader(node), blockWeight);
        }
        itemTies = new long[whole.sides() + 1][whole.nodeCount()];
        problem = assignment.problem().with(pattern);
    }

    /**
     * Whether the problem has small items or {@code together} blocks to expand, and weights that can be scaled without
     * overflow.
     */
    static boolean suits(Problem whole) {
        boolean hasSmallItems = false;
        for (int item = 0; item < whole.items().count(); item++) {
            hasSmallItems |= isExpanded(whole.items().members(), item);
        }
        return (hasSmallItems || !whole.constraints(Together.class).isEmpty())
                && whole.largestCut() <= LARGEST_SCALED_CUT / SCALE;
    }

    /** Recomputes the weights of the cliques for the present state of the assignment. */
    void update() {
        budget.spend(pattern.arcCount() + (long) LARGEST_ITEM * items.membershipCount() / 4);
        long[] weights = fixedWeights.clone();
        Arrays.stream(itemTies).forEach(row -> Arrays.fill(row, 0));
        IntList free = new IntArrayList();
        for (int item = 0; item < items.count(); item++) {
            if (isExpanded(items.members(), item) && assignment.items().span(item) <= 1) {
                addClique(item, free, weights);
            }
        }
        problem = assignment.problem().with(Graph.ofRows(pattern.offsets(), pattern.targets(), weights));
    }

    private void addClique(int item, IntList free, long[] weights) {
        int held = Problem.FREE;
        free.clear();
        for (int at = items.members().start(item); at < items.members().end(item); at++) {
            int node = items.members().items()[at];
            held = Math.max(held, side(node));
            if (isFree(node)) {
                free.add(node);
            }
        }
        int size = free.size() + (held == Problem.FREE ? 0 : 1);
        for (int i = 0; i < free.size(); i++) {
            long weight = SCALE * items.weight(item) / (size * size / 4);
            for (int j = 0; j < i; j++) {
                addWeight(weights, free.getInt(i), free.getInt(j), weight);
            }
            if (held != Problem.FREE) {
                itemTies[held][free.getInt(i)] += weight;
                itemTies[itemTies.length - 1][free.getInt(i)] += weight;
            }
        }
    }

    private static boolean isExpanded(Buckets members, int item) {
        return members.size(item) > 2 && members.size(item) <= LARGEST_ITEM;
    }

    /** An unweighted graph with every edge that any branch may need: the problem's, the cliques' and the blocks'. */
    private Graph pattern(Graph graph, DisjointSets blocks) {
        Buckets itemsOf = items.members().transposed(graph.nodeCount());
        IntList sources = new IntArrayList();
        IntList targets = new IntArrayList();
        for (int node = 0; node < graph.nodeCount(); node++) {
            IntList others = new IntArrayList(graph.targets(), graph.firstArc(node), graph.degree(node));
            sources.add(node);
            targets.add(blocks.leader(node));
            itemsOf.items(node)
                    .intStream()
                    .filter(item -> isExpanded(items.members(), item))
                    .forEach(item -> others.addAll(items.members().items(item)));
            for (int other : others) {
                if (other < node) {
                    sources.add(node);
                    targets.add(other);
                }
            }
        }
        return Graph.of(graph.nodeCount(), sources.toIntArray(), targets.toIntArray(), null);
    }

    private void addWeight(long[] weights, int a, int b, long weight) {
        if (a != b) {
            weights[Arrays.binarySearch(pattern.targets(), pattern.firstArc(a), pattern.endArc(a), b)] += weight;
            weights[Arrays.binarySearch(pattern.targets(), pattern.firstArc(b), pattern.endArc(b), a)] += weight;
        }
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int side(int node) {
        return assignment.side(node);
    }

    @Override
    public int freeCount(int group) {
        return assignment.freeCount(group);
    }

    @Override
    public long boundary(int side) {
        return SCALE * assignment.boundary(side);
    }

    @Override
    public long ties(int node) {
        return SCALE * assignment.ties(node) + itemTies[itemTies.length - 1][node];
    }

    @Override
    public long cost(int node, int side) {
        return SCALE * assignment.cost(node, side) + itemTies[itemTies.length - 1][node] - itemTies[side][node];
    }

    @Override
    public int fewest(int group, int side) {
        return assignment.fewest(group, side);
    }

    @Override
    public int most(int group, int side) {
        return assignment.most(group, side);
    }
}
