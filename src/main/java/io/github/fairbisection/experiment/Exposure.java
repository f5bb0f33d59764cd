package io.github.fairbisection.experiment;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * How near each node of an experiment is to the other arm, and to other clusters. A node is <em>pure</em> if all its
 * neighbours share its arm (Ugander, Karrer, Backstrom and Kleinberg, "Graph cluster randomization", 2013). Nodes that
 * have no arm are no one's neighbours.
 */
public final class Exposure {
    private final Design design;
    private final BitSet impure = new BitSet();
    private final int[] degrees;
    private final int[] cut;
    private final double[] nextCutShares;

    /** Starts without any neighbours. */
    public Exposure(Design design) {
        this.design = design;
        this.degrees = new int[design.clusters().length];
        this.cut = new int[degrees.length];
        this.nextCutShares = new double[degrees.length];
    }

    /** The memory that the exposure of so many nodes holds. */
    public static long bytes(long nodes) {
        return (2L * Integer.BYTES + Double.BYTES + 1) * nodes;
    }

    /** Gives a node one more neighbour, which need not be among the design's nodes. */
    public void addNeighbour(int node, int arm, int cluster) {
        degrees[node]++;
        cut[node] += cluster == design.clusters()[node] ? 0 : 1;
        if (arm != design.arm(node)) {
            impure.set(node);
        }
    }

    /** Adds each node's distinct neighbours among the design's nodes. No neighbour may be added after these. */
    public void addNeighbours(Buckets neighbours, Run run) {
        int[] others = neighbours.items();
        design.members().forEach(node -> {
            run.pollAt(node);
            for (int i = neighbours.start(node); i < neighbours.end(node); i++) {
                if (design.includes(others[i])) {
                    addNeighbour(node, design.arm(others[i]), design.clusters()[others[i]]);
                }
            }
        });
        design.members().forEach(node -> {
            run.pollAt(node);
            int count = 0;
            for (int i = neighbours.start(node); i < neighbours.end(node); i++) {
                count += design.includes(others[i]) ? 1 : 0;
                nextCutShares[node] += cutShare(others[i]);
            }
            nextCutShares[node] /= Math.max(1, count);
        });
    }

    /** No node is pure that shares an item with the other arm. */
    public void addItems(Buckets items, Run run) {
        for (int item = 0; item < items.count(); item++) {
            run.pollAt(item);
            IntList members = items.items(item);
            if (members.intStream().anyMatch(node -> design.arm(node) != design.arm(members.getInt(0)))) {
                members.forEach((int node) -> impure.set(node));
            }
        }
    }

    public boolean isPure(int node) {
        return !impure.get(node);
    }

    public int degree(int node) {
        return degrees[node];
    }

    /** The share of the node's neighbours that are in another cluster. */
    double cutShare(int node) {
        return (double) cut[node] / Math.max(1, degrees[node]);
    }

    /** The mean of {@link #cutShare} over the node's neighbours. */
    double nextCutShare(int node) {
        return nextCutShares[node];
    }
}
