package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/** The gain cache for a small level with more than two sides. It keeps each node's ties to each side in a table, and lets the guesses go stale. */
final class TableGainCache extends KWayGainCache {
    /** The weight of the node's edges to the side, less that of its negative ties, at {@code side * nodes + node}. */
    private final int[] ties;

    TableGainCache(Level level, int[] sides) {
        super(level, sides);
        this.ties = new int[sides.length * level.sides()];
        for (int node = 0; node < sides.length; node++) {
            level.run().pollAt(node);
            add(level.graph(), node, sides[node], 1);
            add(level.ties().negative(), node, sides[node], -1);
        }
    }

    @Override
    public int loss(int node, int to) {
        return ties[sides[node] * sides.length + node] - ties[to * sides.length + node] + netLoss(node, to);
    }

    @Override
    public boolean isLossQuick() {
        return true;
    }

    @Override
    int moveEdges(int node, int to) {
        add(level.graph(), node, sides[node], -1);
        add(level.graph(), node, to, 1);
        return loss(node, to);
    }

    @Override
    void moveNegativeTies(Adjacency pairs, int node, int to) {
        add(pairs, node, sides[node], 1);
        add(pairs, node, to, -1);
    }

    private void add(@Nullable Adjacency rows, int node, int side, int sign) {
        if (rows != null) {
            for (int arc = rows.start(node), end = rows.end(node); arc < end; arc++) {
                ties[side * sides.length + rows.target(arc)] += sign * rows.weight(arc);
            }
        }
    }
}
