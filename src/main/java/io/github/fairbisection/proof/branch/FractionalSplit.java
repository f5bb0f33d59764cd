package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.sdp.Relaxation;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Derives a split to try, and a node to branch on, from the relaxation's fractional values. The relaxation covers only
 * the free nodes, and numbers them afresh. A node's <em>doubt</em> is 1 less its largest fractional value.
 */
final class FractionalSplit {
    /**
     * Added to every node's doubt, so that weight still picks the node to branch on when all fractional values are
     * whole.
     */
    private static final double LEAST_DOUBT = 1e-4;

    /** The work that is charged for each node, for sorting the nodes by doubt. */
    private static final long WORK_PER_NODE = 8;

    private final Assignment assignment;
    private final Relaxation relaxation;
    private final Budget budget;
    private final long scale;
    private final int sides;

    /** Each free node's doubt, by its number in the relaxation. */
    private final double[] doubts;

    /**
     * Works out how undecided each free node is.
     *
     * @param scale the factor by which the relaxation's weights exceed the problem's
     */
    FractionalSplit(Assignment assignment, Relaxation relaxation, long scale, Budget budget) {
        this.scale = scale;
        this.assignment = assignment;
        this.relaxation = relaxation;
        this.budget = budget;
        sides = assignment.problem().sides();
        doubts = new double[relaxation.size()];
        for (int node = 0; node < doubts.length; node++) {
            budget.spend(sides + WORK_PER_NODE);
            double most = -1;
            for (int side = 0; side < sides; side++) {
                most = Math.max(most, relaxation.fractionalValue(node, side));
            }
            doubts[node] = LEAST_DOUBT + 1 - most;
        }
    }

    /**
     * The free node whose placing should raise the bound most: a heavy one that is undecided. Weight counts far more
     * than doubt, since flows start from the nodes that are placed. A node that restricts the constraints counts as
     * heavier.
     */
    int pivot() {
        Graph graph = assignment.problem().graph();
        double meanWeight = 2.0 * graph.totalWeight() / graph.nodeCount();
        int chosen = 0;
        double most = -1;
        for (int node = 0; node < doubts.length; node++) {
            int original = relaxation.node(node);
            long ties = assignment.ties(original) + assignment.items().ties(original);
            double weight =
                    relaxation.strength(node) / scale + (ties + meanWeight * assignment.influence(original)) / 2;
            double score = doubts[node] * weight * weight * weight;
            if (score > most) {
                most = score;
                chosen = node;
            }
        }
        return chosen;
    }

    /**
     * Gives each node the side of its largest value, the surest first, as far as the constraints allow. The assignment is left
     * as it was.
     *
     * @return a split within the limit, which may yet break a constraint, or null
     */
    @Nullable
    Split round(long limit) {
        int[] order = IntStream.range(0, doubts.length).toArray();
        DoubleArrays.quickSortIndirect(order, doubts);
        Path start = assignment.path();
        for (int node : order) {
            int side = favourite(node);
            if (side == Problem.FREE || assignment.cut() + assignment.cost(relaxation.node(node), side) > limit) {
                assignment.moveTo(start);
                return null;
            }
            assignment.moveTo(assignment.path().then(relaxation.node(node), side));
        }
        Split split = assignment.toSplit();
        assignment.moveTo(start);
        return split.cut() <= limit ? split : null;
    }

    /**
     * The allowed side that suits a node best, by its fractional value less the edges that it would cut to placed
     * nodes. It is {@link Problem#FREE} if no side is allowed.
     */
    private int favourite(int node) {
        budget.spend(sides);
        int chosen = Problem.FREE;
        double most = Double.NEGATIVE_INFINITY;
        for (int side = 0; side < sides; side++) {
            double value = (1 + relaxation.strength(node) / scale) / 2 * relaxation.fractionalValue(node, side);
            double appeal = value - assignment.cost(relaxation.node(node), side);
            if (appeal > most && assignment.allows(relaxation.node(node), side)) {
                most = appeal;
                chosen = side;
            }
        }
        return chosen;
    }
}
