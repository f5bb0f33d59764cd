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
 * Chooses the {@link Plan} for one pass. A narrow decomposition costs time exponential in its width, and the
 * unbreakable one time exponential in the number of cut edges, so it takes whichever of the two is small:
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

    /**
     * The most cut edges for which an unbreakable decomposition is tried. It bounds the recursions that are as deep as
     * k.
     */
    private static final int MOST_CUTS = 1000;

    /**
     * The depth reduction makes adhesions up to six times larger. Where many edges can be cut, it is used only if no
     * adhesion has more nodes than this.
     */
    private static final int NARROW_ADHESION = 3;

    /**
     * The plan for a pass that looks for cuts of at most {@code maxCut}.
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

    /**
     * The plan to use with rounding. Rounding errors add up along the tree, so a deep tree is made shallow if the
     * larger adhesions are affordable.
     */
    Plan forRounding(Plan plan, boolean cutsFew) {
        int logarithm = Integer.SIZE - Integer.numberOfLeadingZeros(graph.nodeCount());
        boolean isDeep = plan.tree().depth() > tuning.deepFactor() * logarithm;
        if (isDeep && (cutsFew || plan.tree().largestAdhesion() <= NARROW_ADHESION)) {
            statistics.depthReductions++;
            return plan.withLowDepth(graph, budget);
        }
        return plan;
    }

    /** A plan from the min-fill heuristic, or null if one of its bags has more than {@code largestBag} nodes. */
    private @Nullable Plan narrow(int largestBag) {
        if (largestBag == 0) {
            return null;
        }
        Plan plan = Plan.ofNarrow(MinFill.of(graph, largestBag - 1, budget));
        return plan.tree().largestBag() <= largestBag ? plan : null;
    }

    /**
     * A plan from the unbreakable decomposition, which measures cuts in whole edges. With w the least weight, an edge
     * counts as ⌊weight / w⌋ edges if ⌊maxCut / w⌋ equals {@code cutEdges}, and otherwise as one. Either way, a cut
     * within {@code maxCut} counts as at most {@code cutEdges}.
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

    /** The most edges that a cut within {@code maxCut} can have. Counting stops once it passes {@link #MOST_CUTS}. */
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
