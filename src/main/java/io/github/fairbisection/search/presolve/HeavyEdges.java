package io.github.fairbisection.search.presolve;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges that are far heavier than those that a good split cuts, so that they can be contracted. Left in, they
 * would set the temperature, the penalties and the scale of the weights, and all three would be too coarse for the
 * light edges that decide the cut.
 */
public final class HeavyEdges {
    /** An edge is heavy if it weighs more than this many times the mean of those that are cut. */
    private static final double HEAVY = 8;

    private HeavyEdges() {}

    /** Whether any edge could be heavy. */
    public static boolean mayExist(Graph graph) {
        long least = Long.MAX_VALUE;
        long most = 0;
        for (int arc = 0; arc < graph.arcCount() && !graph.isUnweighted(); arc++) {
            least = Math.min(least, graph.weight(arc));
            most = Math.max(most, graph.weight(arc));
        }
        return (double) most > HEAVY * (double) least;
    }

    /** The nodes that the rules or the split's uncut heavy edges join; null if it has no such edge. */
    static @Nullable DisjointSets of(Problem problem, int[] sides) {
        Graph graph = problem.graph();
        long cutArcs = 0;
        for (int node = 0; node < sides.length; node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                cutArcs += sides[graph.target(arc)] == sides[node] ? 0 : 1;
            }
        }
        double limit =
                cutArcs == 0 ? Double.POSITIVE_INFINITY : HEAVY * 2 * (double) graph.cut(sides) / (double) cutArcs;
        DisjointSets together = DisjointSets.together(problem);
        DisjointSets sets = together == null ? new DisjointSets(sides.length) : together;
        boolean any = false;
        for (int node = 0; node < sides.length; node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if ((double) graph.weight(arc) > limit && sides[graph.target(arc)] == sides[node]) {
                    sets.join(node, graph.target(arc));
                    any = true;
                }
            }
        }
        return any ? sets : null;
    }
}
