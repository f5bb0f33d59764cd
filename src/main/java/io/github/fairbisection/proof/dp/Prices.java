package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.dp.Columns.Column;

/**
 * The multipliers of one Lagrangian relaxation: for each of a few {@link Columns columns}, the charge for each node
 * that it counts.
 */
record Prices(Column[] columns, long[] prices) {
    /** The charge for putting a node on a side. */
    int ofNode(Instance instance, int node, int side) {
        long charge = 0;
        for (int i = 0; i < columns.length; i++) {
            charge += columns[i].side() == side ? prices[i] * instance.size(node, columns[i]) : 0;
        }
        return (int) charge;
    }

    /**
     * The least charge of any counts between the packed vectors that start at the indices {@code least} and {@code
     * most}.
     */
    long least(long[] vectors, int least, int most) {
        long charge = 0;
        for (int i = 0; i < columns.length; i++) {
            charge += prices[i] * columns[i].read(vectors, prices[i] > 0 ? least : most);
        }
        return charge;
    }

    /** The most that a split within the windows is charged. */
    long most(Columns layout, Windows windows) {
        long charge = 0;
        for (int i = 0; i < columns.length; i++) {
            charge += prices[i] * (prices[i] > 0 ? layout.max(columns[i], windows) : layout.min(columns[i], windows));
        }
        return charge;
    }
}
