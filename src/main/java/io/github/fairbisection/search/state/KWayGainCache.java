package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;

/**
 * The gain cache for more than two sides, where a table of nodes by sides would not fit. It keeps a <em>guess</em> of
 * each node's least loss, adjusted as its neighbours move. A refiner can thus skip nodes with a high loss in constant
 * time, and compute the others' losses from their arcs.
 */
final class KWayGainCache extends GainCache {
    /** When a neighbour moves between two sides that the node is not on, the guess falls by this part of their edge. */
    private static final float BYSTANDER = 0.45f;

    /**
     * The change of the guess for each unit of weight, if a neighbour moves between two other sides, leaves the node's
     * side, or joins it.
     */
    private static final float[] FACTORS = {-BYSTANDER, -2, 1, 0};

    private final float[] guesses;

    KWayGainCache(Level level, int[] sides) {
        super(level, sides);
        this.guesses = new float[sides.length];
    }

    @Override
    public float leastLoss(int node) {
        return guesses[node];
    }

    @Override
    public void remember(int node, float leastLoss) {
        guesses[node] = leastLoss;
    }

    @Override
    public int loss(int node, int to) {
        Adjacency graph = level.graph();
        int from = sides[node];
        int loss = lossBesideEdges(node, to);
        for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
            int side = sides[graph.target(arc)];
            loss += graph.weight(arc) * (same(side, from) - same(side, to));
        }
        return loss;
    }

    /** The first guess is a lower bound: the loss if all neighbours on other sides were on one. */
    @Override
    long initialise(int from, int to) {
        Adjacency graph = level.graph();
        long cut = 0;
        for (int node = from; node < to; node++) {
            int side = sides[node];
            int all = 0;
            int own = 0;
            for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
                all += graph.weight(arc);
                own += graph.weight(arc) * same(sides[graph.target(arc)], side);
            }
            guesses[node] = (float) (2 * own - all);
            cut += all - own;
        }
        return cut;
    }

    @Override
    int moveEdges(int node, int to) {
        Adjacency graph = level.graph();
        int[] targets = graph.targets();
        int[] weights = graph.weights();
        int from = sides[node];
        int loss = lossBesideEdges(node, to);
        for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
            int other = targets[arc];
            int weight = weights == null ? 1 : weights[arc];
            int left = same(sides[other], from);
            int joined = same(sides[other], to);
            loss += weight * (left - joined);
            guesses[other] += FACTORS[left + 2 * joined] * (float) weight;
        }
        guesses[node] = Float.NEGATIVE_INFINITY;
        return loss;
    }

    @Override
    void adjust(int node, int change) {
        guesses[node] += (float) change;
    }

    @Override
    boolean isExact() {
        return false;
    }

    /** 1 for equal sides and else 0, without a branch. */
    private static int same(int side, int other) {
        return ((side ^ other) - 1) >>> 31;
    }
}
