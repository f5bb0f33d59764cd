package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.proof.decomposition.LowDepth;
import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import io.github.fairbisection.run.Budget;
import java.util.stream.IntStream;

/**
 * The tree decomposition that the program runs on, and how unbreakable its bags are. The {@link Planner} chooses it.
 *
 * <p>A set of nodes has a <em>small side</em> of q if no cut of at most k leaves more than q of them on both sides.
 *
 * @param source the decomposition before any depth reduction
 * @param sourceSmallSide a small side of each bag of the source that is too large to enumerate
 */
record Plan(TreeDecomposition tree, TreeDecomposition source, int sourceSmallSide) {
    /**
     * A plan for a decomposition of small width. Its small side is the size of its largest bag, which holds for any
     * cut.
     */
    static Plan ofNarrow(TreeDecomposition tree) {
        return new Plan(tree, tree, tree.largestBag());
    }

    /**
     * A plan for an unbreakable decomposition.
     *
     * @param cutEdges no cut of this many edges leaves more than this many nodes of a large bag on both sides
     */
    static Plan ofUnbreakable(TreeDecomposition tree, int cutEdges) {
        return new Plan(tree, tree, cutEdges);
    }

    /** The same plan with its tree rebuilt to have logarithmic depth. */
    Plan withLowDepth(Graph graph, Budget budget) {
        return new Plan(LowDepth.of(graph, tree, budget), tree, sourceSmallSide);
    }

    private boolean isReduced() {
        return tree != source;
    }

    /**
     * The most nodes of a large bag that a cut within the limit can part from the side that holds most of the bag.
     * After the depth reduction, a bag is a bag of the source plus some other nodes, and each of the others may add 1.
     *
     * @param smallBag bags of the source up to this size may be breakable, into halves at worst
     */
    int smallSide(int bag, int smallBag) {
        if (!isReduced()) {
            return sourceSmallSide;
        }
        return Math.max(sourceSmallSide, smallBag / 2) + source.strays(tree.nodes(bag));
    }

    /** The number of splits of all bags together. */
    double splitCount(int sides) {
        return IntStream.range(0, tree.bagCount())
                .mapToDouble(bag -> Math.pow(sides, tree.size(bag)))
                .sum();
    }

    /**
     * Whether the bags are cheap to enumerate: all are small, or their mean number of splits is within the tuning's
     * limit.
     */
    boolean hasSmallBags(int sides, Tuning tuning) {
        return tree.largestBag() <= tuning.smallBag(sides)
                || splitCount(sides) <= tuning.meanSplits() * tree.bagCount();
    }

    long bytes() {
        return tree.bytes() + (isReduced() ? source.bytes() : 0);
    }
}
