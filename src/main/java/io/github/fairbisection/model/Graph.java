package io.github.fairbisection.model;

import io.github.fairbisection.model.constraint.Formula;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph in compressed sparse rows. Nodes are 0 to {@code nodeCount() - 1}.
 *
 * <p>The form is canonical, so the order in which relationships were read never shows in a result: neighbours ascend,
 * parallel relationships are one edge with the sum of their weights, and loops and weights of 0 are gone. An edge is
 * stored as two arcs, one at each end.
 */
public final class Graph implements Term {
    private final int[] offsets;
    private final int[] targets;
    private final @Nullable Multiplicities multiplicities;
    private final long @Nullable [] weights;
    private final long totalWeight;

    /** Takes at most one of {@code multiplicities} and {@code weights}. With neither, every arc weighs 1. */
    Graph(int[] offsets, int[] targets, @Nullable Multiplicities multiplicities, long @Nullable [] weights) {
        this.offsets = offsets;
        this.targets = targets;
        this.multiplicities = multiplicities;
        this.weights = weights;
        this.totalWeight = isUnweighted() ? arcCount() / 2 : sumOfWeights();
    }

    /**
     * Builds the graph of the first {@code count} relationships, and keeps none of the arrays.
     *
     * @param weights non-negative with a sum of at most 2^62, or null for 1 each
     */
    public static Graph of(
            int nodeCount, int count, int[] sources, int[] targets, long @Nullable [] weights, Runnable poll) {
        return new GraphBuilder(nodeCount, count, sources, targets, weights, poll).build();
    }

    /** Builds the graph of all the given relationships, without polling. */
    public static Graph of(int nodeCount, int[] sources, int[] targets, long @Nullable [] weights) {
        return of(nodeCount, sources.length, sources, targets, weights, () -> {});
    }

    /**
     * Wraps rows that are in the canonical form already, as those of an induced subgraph are.
     *
     * @param weights one for each arc, or null for 1 each
     */
    public static Graph ofRows(int[] offsets, int[] targets, long @Nullable [] weights) {
        return new Graph(offsets, targets, null, weights);
    }

    public int nodeCount() {
        return offsets.length - 1;
    }

    /** Twice the number of edges. */
    public int arcCount() {
        return offsets[offsets.length - 1];
    }

    public int firstArc(int node) {
        return offsets[node];
    }

    /** One past the node's last arc. */
    public int endArc(int node) {
        return offsets[node + 1];
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int target(int arc) {
        return targets[arc];
    }

    /** An arc's weight, which is always positive. */
    public long weight(int arc) {
        if (weights != null) {
            return weights[arc];
        }
        return multiplicities == null ? 1 : multiplicities.get(arc);
    }

    /** The weight of a node's edges. */
    public long volume(int node) {
        if (isUnweighted()) {
            return degree(node);
        }
        long sum = 0;
        for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
            sum += weight(arc);
        }
        return sum;
    }

    /** True only if every edge weighs 1. */
    public boolean isUnweighted() {
        return weights == null && multiplicities == null;
    }

    /** The weight of all edges, each counted once. */
    public long totalWeight() {
        return totalWeight;
    }

    /** The row starts, for inner loops. Not a copy: do not write to it. */
    public int[] offsets() {
        return offsets;
    }

    /** The arcs' targets, for inner loops; it may be longer than {@link #arcCount}. Not a copy: do not write to it. */
    public int[] targets() {
        return targets;
    }

    /** Whether the weights come from parallel relationships alone. */
    public boolean hasMultiplicities() {
        return multiplicities != null;
    }

    /** The weight of the edges whose ends lie on different sides. */
    public long cut(int[] sides) {
        long cut = 0;
        for (int node = 0; node < nodeCount(); node++) {
            int side = sides[node];
            for (int arc = offsets[node]; arc < offsets[node + 1] && targets[arc] < node; arc++) {
                cut += sides[targets[arc]] == side ? 0 : weight(arc);
            }
        }
        return cut;
    }

    @Override
    public long cut(int[] sides, int sideCount) {
        return cut(sides);
    }

    @Override
    public long largestCut(int sideCount) {
        return totalWeight;
    }

    @Override
    public String key() {
        return "relationships";
    }

    @Override
    public void encode(Formula formula, Charges charges) {
        forEachEdge((node, other, weight) -> {
            int paid = charges.add(weight);
            for (int side = 0; side < formula.sides(); side++) {
                formula.clause(Formula.not(formula.on(node, side)), formula.on(other, side), paid);
            }
        });
    }

    /** Receives each edge of a graph once. */
    @FunctionalInterface
    public interface EdgeVisitor {
        void visit(int node, int lowerNode, long weight);
    }

    public void forEachEdge(EdgeVisitor visitor) {
        for (int node = 0; node < nodeCount(); node++) {
            for (int arc = offsets[node]; arc < offsets[node + 1] && targets[arc] < node; arc++) {
                visitor.visit(node, targets[arc], weight(arc));
            }
        }
    }

    private long sumOfWeights() {
        long sum = 0;
        for (int node = 0; node < nodeCount(); node++) {
            for (int arc = offsets[node]; arc < offsets[node + 1] && targets[arc] < node; arc++) {
                sum += weight(arc);
            }
        }
        return sum;
    }
}
