package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;

/** With two sides a node has one move, and one number gives its loss. A move costs one addition for each arc. */
final class TwoWayGainCache extends GainCache {
    /** How much more each node is tied to side 1 than to side 0. Its own move does not change that. */
    private final int[] leads;

    TwoWayGainCache(Level level, int[] sides) {
        super(level, sides);
        this.leads = new int[sides.length];
    }

    @Override
    public float leastLoss(int node) {
        return (float) ((2 * sides[node] - 1) * leads[node]);
    }

    @Override
    public void remember(int node, float leastLoss) {
        // The cache is exact already.
    }

    @Override
    public int loss(int node, int to) {
        return (2 * sides[node] - 1) * leads[node];
    }

    @Override
    long initialise(int from, int to) {
        Adjacency graph = level.graph();
        int[] targets = graph.targets();
        int[] weights = graph.weights();
        long cut = 0;
        for (int node = from; node < to; node++) {
            int all = 0;
            int toSideOne = 0;
            for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
                int weight = weights == null ? 1 : weights[arc];
                all += weight;
                toSideOne += weight & -sides[targets[arc]];
            }
            leads[node] = 2 * toSideOne - all;
            cut += sides[node] == 0 ? toSideOne : all - toSideOne;
        }
        return cut;
    }

    @Override
    int moveEdges(int node, int to) {
        Adjacency graph = level.graph();
        int[] targets = graph.targets();
        int[] weights = graph.weights();
        int step = 4 * to - 2;
        int end = graph.end(node);
        if (weights == null) {
            for (int arc = graph.start(node); arc < end; arc++) {
                leads[targets[arc]] += step;
            }
        } else {
            for (int arc = graph.start(node); arc < end; arc++) {
                leads[targets[arc]] += step * weights[arc];
            }
        }
        return loss(node, to);
    }

    @Override
    void adjust(int node, int change) {
        leads[node] += (2 * sides[node] - 1) * change;
    }

    @Override
    boolean isExact() {
        return true;
    }
}
