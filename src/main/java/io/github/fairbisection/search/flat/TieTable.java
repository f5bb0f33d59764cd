package io.github.fairbisection.search.flat;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import org.jspecify.annotations.Nullable;

/** Each node's ties to each side by edges, nets and negative ties, so that a move's loss is quick to find. */
final class TieTable {
    private final Level level;
    private final int nodeCount;
    private final int[] ties;

    /** For each net and side, how many of the net's members are on the side. */
    private final int[] held;

    TieTable(Level level, int[] sides) {
        Nets nets = level.nets();
        this.level = level;
        this.nodeCount = sides.length;
        this.ties = new int[nodeCount * level.sides()];
        this.held = new int[nets == null ? 0 : nets.count() * level.sides()];
        for (int node = 0; node < nodeCount; node++) {
            level.run().pollAt(node);
            count(node, sides[node], 1);
        }
    }

    static long entries(Level level) {
        return ((long) level.nodeCount()
                        + (level.nets() == null ? 0 : level.nets().count()))
                * level.sides();
    }

    /**
     * The typical size of a move's loss in a random split. It is the mean, over the nodes with ties, of {@code √Σ (w -
     * m)²}, where w is the node's weight to each other node and m is the mean of w. Adding a constant to the weight of
     * every pair does not change it.
     */
    static double spread(Level level) {
        Nets nets = level.nets();
        double all = 0;
        int tied = 0;
        for (int node = 0; node < level.nodeCount(); node++) {
            double sum =
                    powers(level.graph(), node, false) - powers(level.ties().negative(), node, false);
            double squares =
                    powers(level.graph(), node, true) + powers(level.ties().negative(), node, true);
            for (int i = 0; nets != null && i < nets.incidence().size(node); i++) {
                int net = nets.incidence().item(node, i);
                squares += 2.0
                        * nets.weights()[net]
                        * nets.weights()[net]
                        / nets.members().size(net);
            }
            all += Math.sqrt(Math.max(0, squares - sum * sum / Math.max(1, level.nodeCount() - 1)));
            tied += squares > 0 ? 1 : 0;
        }
        return Math.max(1, all / Math.max(1, tied));
    }

    /** The sum of a row's weights, or of their squares. */
    private static double powers(@Nullable Adjacency rows, int node, boolean squared) {
        double sum = 0;
        for (int i = 0; rows != null && i < rows.degree(node); i++) {
            double weight = rows.weight(rows.start(node) + i);
            sum += squared ? weight * weight : weight;
        }
        return sum;
    }

    /** By how much the cut grows if the node moves. It must be on the side {@code from}. */
    int loss(int node, int from, int to) {
        int loss = ties[from * nodeCount + node] - ties[to * nodeCount + node];
        Nets nets = level.nets();
        return nets == null ? loss : loss + netLoss(nets, node, from, to);
    }

    private int netLoss(Nets nets, int node, int from, int to) {
        Buckets incidence = nets.incidence();
        int loss = 0;
        for (int i = incidence.start(node); i < incidence.end(node); i++) {
            int net = incidence.items()[i];
            int row = net * level.sides();
            loss += nets.weights()[net] * ((held[row + to] == 0 ? 1 : 0) - (held[row + from] == 1 ? 1 : 0));
        }
        return loss;
    }

    void move(int node, int from, int to) {
        count(node, from, -1);
        count(node, to, 1);
    }

    private void count(int node, int side, int sign) {
        add(level.graph(), node, side, sign);
        add(level.ties().negative(), node, side, -sign);
        Nets nets = level.nets();
        for (int i = 0; nets != null && i < nets.incidence().size(node); i++) {
            held[nets.incidence().item(node, i) * level.sides() + side] += sign;
        }
    }

    private void add(@Nullable Adjacency rows, int node, int side, int sign) {
        if (rows != null) {
            for (int arc = rows.start(node), end = rows.end(node); arc < end; arc++) {
                ties[side * nodeCount + rows.target(arc)] += sign * rows.weight(arc);
            }
        }
    }
}
