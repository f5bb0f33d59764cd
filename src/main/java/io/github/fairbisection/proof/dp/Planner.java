package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.QuickBound;
import io.github.fairbisection.proof.decomposition.MinFill;
import io.github.fairbisection.proof.decomposition.Unbreakable;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.longs.LongComparators;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link Plan} for one pass. A narrow decomposition costs time exponential in its width, and the unbreakable
 * one time exponential in the number of cut edges, so it takes whichever of the two is small:
 *
 * <pre>
 * cut edges           first choice                            otherwise
 * few, rounded        min-fill, if all bags are small         unbreakable
 * few, exact counts   min-fill, if they are so on average     unbreakable
 * many                min-fill, if all can be listed          unbreakable if the caller insists, else out of reach
 * </pre>
 */
record Planner(Graph graph, int sides, Tuning tuning, Budget budget, Statistics statistics) {
    /** Up to this many cut edges, the work that is exponential in their number is small. */
    static final int FEW_CUTS = 6;

    /** Bounds the recursions that are as deep as k. No large bag is within reach of such a k. */
    private static final int MOST_CUTS = 1000;

    /** Depth reduction multiplies adhesions, which the program can bear if they are this small or few edges are cut. */
    private static final int NARROW_ADHESION = 3;

    /**
     * The plan for a pass that looks for cuts of at most so much.
     *
     * @param insists whether to go on where both the cut and the width are large, as the paper does
     */
    Plan choose(long maxCut, boolean insists, boolean rounds) {
        int cutEdges = mostCutEdges(maxCut);
        boolean cutsFew = cutEdges <= FEW_CUTS;
        int largestBag = !cutsFew ? tuning.wideBag(sides) : rounds ? tuning.smallBag(sides) : tuning.rareBag(sides);
        Plan narrow = narrow(largestBag);
        if (narrow != null
                && (cutsFew
                        ? narrow.hasSmallBags(sides, tuning)
                        : insists || narrow.splitCount(sides) <= LagrangianBounds.MOST_SPLITS)) {
            return narrow;
        }
        if (cutsFew || (insists && cutEdges <= MOST_CUTS)) {
            return unbreakable(maxCut, cutEdges);
        }
        throw new OutOfReachException(
                "the cut is too large, and the graph too far from a tree, for the dynamic program");
    }

    /** Rounding errors add up along the tree, so a deep one gets the depth reduction if it can afford that. */
    Plan forRounding(Plan plan, boolean cutsFew) {
        int logarithm = Integer.SIZE - Integer.numberOfLeadingZeros(graph.nodeCount());
        boolean isDeep = plan.tree().depth() > tuning.deepFactor() * logarithm;
        if (isDeep && (cutsFew || plan.tree().largestAdhesion() <= NARROW_ADHESION)) {
            statistics.depthReductions++;
            return plan.withLowDepth(graph, budget);
        }
        return plan;
    }

    /** Null if min-fill leaves a larger bag. */
    private @Nullable Plan narrow(int largestBag) {
        if (largestBag == 0) {
            return null;
        }
        Plan plan = Plan.ofNarrow(MinFill.of(graph, largestBag - 1, budget));
        return plan.tree().largestBag() <= largestBag ? plan : null;
    }

    /**
     * The decomposition counts in whole edges. If the cut holds that many of the lightest edge, each edge counts as the
     * number of those that fit into it, and else as one. Either way no cut within the limit counts more.
     */
    private Plan unbreakable(long maxCut, int cutEdges) {
        statistics.unbreakableDecompositions++;
        long unit = QuickBound.leastWeight(graph);
        try (Reservation memory = budget.run().reserve(0)) {
            memory.grow(unit == 1 ? 0 : (long) Long.BYTES * graph.arcCount());
            Graph counted =
                    maxCut / unit == cutEdges ? inUnitsOf(unit) : Graph.ofRows(graph.offsets(), graph.targets(), null);
            return Plan.ofUnbreakable(Unbreakable.of(counted, cutEdges, tuning.smallBag(sides), budget), cutEdges);
        }
    }

    private Graph inUnitsOf(long unit) {
        if (unit == 1) {
            return graph;
        }
        long[] weights = new long[graph.arcCount()];
        Arrays.setAll(weights, arc -> graph.weight(arc) / unit);
        return Graph.ofRows(graph.offsets(), graph.targets(), weights);
    }

    /** How many of the lightest edges fit into a cut. It stops counting once there are more than {@link #MOST_CUTS}. */
    private int mostCutEdges(long maxCut) {
        LongHeapPriorityQueue heaviestFirst = new LongHeapPriorityQueue(LongComparators.OPPOSITE_COMPARATOR);
        long room = maxCut;
        for (int node = 0; node < graph.nodeCount(); node++) {
            budget.spend(1 + graph.degree(node) / 2);
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
                long weight = graph.weight(arc);
                if (weight > room && !heaviestFirst.isEmpty() && weight < heaviestFirst.firstLong()) {
                    room += heaviestFirst.dequeueLong();
                }
                if (weight <= room) {
                    heaviestFirst.enqueue(weight);
                    room -= weight;
                }
                if (heaviestFirst.size() > MOST_CUTS) {
                    return heaviestFirst.size();
                }
            }
        }
        return heaviestFirst.size();
    }
}
