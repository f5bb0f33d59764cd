package io.github.fairbisection.search;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import io.github.fairbisection.search.state.Ties;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the finest level of the search. Nodes that must share a side are one node there, and the weights are
 * scaled by a power of two to fit an int. The scale only steers: the cut of a result is counted from the problem.
 *
 * @param merged which of the user's nodes are one; null if none are
 * @param shift the binary digits that were dropped from each weight, or added if it is negative
 */
record RootLevel(Level level, @Nullable Contraction merged, int shift) {
    /** The weights add up to less than two to this power, so that no sum of them overflows. */
    private static final int WEIGHT_BITS = 29;

    /** With items, weights are scaled up by as much as this, since a net's weight is shared among its members. */
    private static final int NET_BITS = 8;

    /** An item with more members than this is left out if it touches every side anyway, or may touch so many. */
    private static final int HUGE_ITEM = 1000;

    private static final int HUGE_ARCS = 1 << 24;

    /** Parallel relationships are few if they are under one in this many. */
    private static final int FEW_PARALLELS = 32;

    /** @param sets those nodes that must share a side; null if none must */
    static RootLevel of(Problem problem, @Nullable DisjointSets sets, Run run) {
        int[] labels = null;
        Contraction merged = null;
        if (sets != null) {
            labels = sets.leaders();
            merged = new Contraction(labels, Buckets.renumber(labels, labels.length), run);
        }
        int shift = shift(problem, labels);
        Adjacency negative = problem.negativeTies()
                .map(term -> edges(term.pairs(), null, shift))
                .orElse(null);
        Ties ties = new Ties(edges(problem.graph(), labels, shift), nets(problem, shift), negative, 0);
        if (ties.nets() != null && merged == null) {
            ties = ties.contract(Contraction.identity(problem.nodeCount(), run));
        }
        ProblemLoads loads = ProblemLoads.of(problem, run);
        Level whole = new Level(ties, loads.nodes(), loads.constraints(), RuleSet.of(problem, run), run);
        return new RootLevel(merged == null ? whole : whole.contract(merged), merged, shift);
    }

    /** A split of the level as one of the user's nodes. */
    int[] expand(int[] sides) {
        return merged == null ? sides : Hierarchy.project(sides, merged.labels());
    }

    /** A split of the user's nodes as one of the level, which keeps to the domains. */
    int[] reduce(int[] sides) {
        int[] reduced = merged == null ? sides.clone() : merged.coarsen(sides);
        Arrays.setAll(reduced, node -> level.domains().confine(node, reduced[node]));
        return reduced;
    }

    /** Whether one node of the level holds two that must be apart or share no side. The level cannot see that. */
    boolean hidesABrokenRule(Problem problem) {
        List<Apart> aparts = problem.constraints(Apart.class);
        if (aparts.isEmpty() && merged == null) {
            return false;
        }
        int[] ownSides = merged == null ? IntStream.range(0, level.nodeCount()).toArray() : merged.labels();
        int[] confined = expand(reduce(new int[problem.nodeCount()]));
        return aparts.stream()
                        .anyMatch(apart -> apart.brokenBy(ownSides, level.nodeCount())
                                .findAny()
                                .isPresent())
                || problem.domains()
                        .brokenBy(confined, problem.sides())
                        .findAny()
                        .isPresent();
    }

    /** An edge within a merged node is never cut, so its weight takes no digits from the others. */
    private static int shift(Problem problem, int @Nullable [] labels) {
        double total = (double)
                (labels == null
                        ? problem.graph().totalWeight()
                        : problem.graph().cut(labels));
        total += (double)
                problem.negativeTies().map(term -> term.pairs().totalWeight()).orElse(0L);
        Items items = problem.items();
        for (int item = 0; item < items.count(); item++) {
            total += (double) items.weight(item) * items.members().size(item);
        }
        return Math.max(items.count() == 0 ? 0 : -NET_BITS, Math.getExponent(Math.max(1, total)) + 1 - WEIGHT_BITS);
    }

    private static int scale(long weight, int shift) {
        return (int) (shift < 0 ? weight << -shift : Math.max(1, weight >> shift));
    }

    /** In a huge graph a few parallel relationships hardly steer, and a weight for each arc would double its memory. */
    static boolean ignoresParallels(Graph graph) {
        long parallels = graph.totalWeight() - graph.arcCount() / 2;
        return graph.hasMultiplicities()
                && graph.arcCount() > HUGE_ARCS
                && FEW_PARALLELS * parallels < graph.totalWeight();
    }

    /** Shares the graph's arrays where it can. */
    private static Adjacency edges(Graph graph, int @Nullable [] labels, int shift) {
        if (shift == 0 && (graph.isUnweighted() || ignoresParallels(graph))) {
            return new Adjacency(graph.offsets(), graph.targets(), null);
        }
        int[] weights = new int[graph.arcCount()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                boolean inside = labels != null && labels[node] == labels[graph.target(arc)];
                weights[arc] = inside ? 1 : scale(graph.weight(arc), shift);
            }
        }
        return new Adjacency(graph.offsets(), graph.targets(), weights);
    }

    private static @Nullable Nets nets(Problem problem, int shift) {
        Items items = problem.items();
        if (items.count() == 0) {
            return null;
        }
        double everywhere = problem.nodeCount() * (1 - 0.5 / problem.sides());
        IntArrayList offsets = IntArrayList.of(0);
        IntArrayList weights = new IntArrayList();
        int[] members = new int[items.membershipCount()];
        for (int item = 0; item < items.count(); item++) {
            int size = items.members().size(item);
            if (items.weight(item) > 0 && (size <= HUGE_ITEM || (size < everywhere && problem.sides() <= HUGE_ITEM))) {
                System.arraycopy(items.members().items(), items.members().start(item), members, offsets.topInt(), size);
                offsets.add(offsets.topInt() + size);
                weights.add(scale(items.weight(item), shift));
            }
        }
        return Nets.of(new Buckets(offsets.toIntArray(), members), weights.toIntArray(), problem.nodeCount());
    }
}
