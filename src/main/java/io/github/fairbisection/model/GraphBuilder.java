package io.github.fairbisection.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a list of relationships into the canonical rows of a {@link Graph}, in linear time and in place.
 *
 * <p>A row holds a node's lower neighbours, then its higher ones. Nothing is compared to sort them: copying one half of
 * every row to the other ends, node by node in ascending order, leaves the opposite halves in order.
 */
final class GraphBuilder {
    private static final int POLL_MASK = (1 << 14) - 1;

    private final int nodeCount;
    private final int count;
    private final int[] sources;
    private final int[] targets;
    private final long @Nullable [] weights;
    private final Runnable poll;
    private final int[] offsets;
    private final int[] rows;
    private final long @Nullable [] rowWeights;

    GraphBuilder(int nodeCount, int count, int[] sources, int[] targets, long @Nullable [] weights, Runnable poll) {
        this.nodeCount = nodeCount;
        this.count = count;
        this.sources = sources;
        this.targets = targets;
        this.weights = weights;
        this.poll = poll;
        this.offsets = new int[nodeCount + 1];
        countArcs();
        this.rows = new int[offsets[nodeCount]];
        this.rowWeights = weights == null ? null : new long[rows.length];
    }

    Graph build() {
        int[] cursors = Arrays.copyOfRange(offsets, 1, nodeCount + 1);
        scatterHigherHalves(cursors);
        System.arraycopy(offsets, 0, cursors, 0, nodeCount);
        fillLowerHalves(cursors);
        int repeats = fillHigherHalves(cursors);
        return repeats == 0 ? new Graph(offsets, rows, null, rowWeights) : merge(rows.length - 2 * repeats);
    }

    private boolean counts(int relationship) {
        return sources[relationship] != targets[relationship] && (weights == null || weights[relationship] > 0);
    }

    private void countArcs() {
        for (int i = 0; i < count; i++) {
            pollAt(i);
            if (counts(i)) {
                offsets[sources[i] + 1]++;
                offsets[targets[i] + 1]++;
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] += offsets[node];
        }
    }

    /** Puts each relationship at the end of its lower node's row, in no order. */
    private void scatterHigherHalves(int[] cursors) {
        for (int i = 0; i < count; i++) {
            pollAt(i);
            if (counts(i)) {
                int arc = --cursors[Math.min(sources[i], targets[i])];
                rows[arc] = Math.max(sources[i], targets[i]);
                if (weights != null && rowWeights != null) {
                    rowWeights[arc] = weights[i];
                }
            }
        }
    }

    /**
     * Copies each row's higher neighbours into the lower halves of their rows. Nodes go in ascending order, so a node's
     * own lower half is full by its turn, and its cursor points to its higher half.
     */
    private void fillLowerHalves(int[] cursors) {
        for (int node = 0; node < nodeCount; node++) {
            for (int arc = cursors[node], end = offsets[node + 1]; arc < end; arc++) {
                mirror(node, arc, cursors);
            }
        }
    }

    /**
     * Rewrites the higher halves in sorted order from the lower halves, and returns how many relationships are parallel
     * to an earlier one.
     */
    private int fillHigherHalves(int[] cursors) {
        int repeats = 0;
        for (int node = 0; node < nodeCount; node++) {
            int previous = -1;
            for (int arc = offsets[node], end = cursors[node]; arc < end; arc++) {
                repeats += rows[arc] == previous ? 1 : 0;
                previous = rows[arc];
                mirror(node, arc, cursors);
            }
        }
        return repeats;
    }

    private void mirror(int node, int arc, int[] cursors) {
        int reverse = cursors[rows[arc]]++;
        pollAt(reverse);
        rows[reverse] = node;
        if (rowWeights != null) {
            rowWeights[reverse] = rowWeights[arc];
        }
    }

    private Graph merge(int distinctArcs) {
        Multiplicities multiplicities = rowWeights == null ? new Multiplicities(distinctArcs) : null;
        int last = -1;
        for (int node = 0; node < nodeCount; node++) {
            int start = offsets[node];
            offsets[node] = last + 1;
            for (int arc = start; arc < offsets[node + 1]; arc++) {
                pollAt(arc);
                boolean isNew = arc == start || rows[arc] != rows[last];
                if (isNew) {
                    rows[++last] = rows[arc];
                }
                if (rowWeights != null) {
                    rowWeights[last] = rowWeights[arc] + (isNew ? 0 : rowWeights[last]);
                } else if (multiplicities != null) {
                    multiplicities.increment(last);
                }
            }
        }
        offsets[nodeCount] = last + 1;
        return new Graph(offsets, rows, multiplicities, rowWeights);
    }

    private void pollAt(int step) {
        if ((step & POLL_MASK) == 0) {
            poll.run();
        }
    }
}
