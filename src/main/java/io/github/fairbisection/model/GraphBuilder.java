package io.github.fairbisection.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a list of relationships into the canonical rows of a {@link Graph}: scatter by node, sort, merge. */
final class GraphBuilder {
    private static final int POLL_MASK = (1 << 14) - 1;

    private final int nodeCount;
    private final int count;
    private final int[] sources;
    private final int[] targets;
    private final long @Nullable [] weights;
    private final Runnable poll;
    private final int[] offsets;

    GraphBuilder(int nodeCount, int count, int[] sources, int[] targets, long @Nullable [] weights, Runnable poll) {
        this.nodeCount = nodeCount;
        this.count = count;
        this.sources = sources;
        this.targets = targets;
        this.weights = weights;
        this.poll = poll;
        this.offsets = new int[nodeCount + 1];
    }

    Graph build() {
        int[] rows = scatter();
        return weights == null ? mergeUnweighted(rows) : mergeWeighted(rows, weights);
    }

    private boolean counts(int relationship) {
        return sources[relationship] != targets[relationship] && (weights == null || weights[relationship] > 0);
    }

    /** Fills each node's row with its neighbours or, if there are weights, with its relationships' indices. */
    private int[] scatter() {
        for (int i = 0; i < count; i++) {
            pollAt(i);
            if (counts(i)) {
                offsets[sources[i]]++;
                offsets[targets[i]]++;
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] += offsets[node];
        }
        int[] rows = new int[offsets[nodeCount]];
        for (int i = count - 1; i >= 0; i--) {
            pollAt(i);
            if (counts(i)) {
                rows[--offsets[sources[i]]] = weights == null ? targets[i] : i;
                rows[--offsets[targets[i]]] = weights == null ? sources[i] : i;
            }
        }
        return rows;
    }

    private Graph mergeUnweighted(int[] rows) {
        int distinct = 0;
        for (int node = 0; node < nodeCount; node++) {
            pollAt(node);
            Arrays.sort(rows, offsets[node], offsets[node + 1]);
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                distinct += arc == offsets[node] || rows[arc] != rows[arc - 1] ? 1 : 0;
            }
        }
        if (distinct == rows.length) {
            return new Graph(offsets, rows, null, null);
        }
        int[] multiplicities = new int[distinct];
        int next = 0;
        for (int node = 0; node < nodeCount; node++) {
            pollAt(node);
            int start = offsets[node];
            offsets[node] = next;
            for (int arc = start; arc < offsets[node + 1]; arc++) {
                if (arc == start || rows[arc] != rows[next - 1]) {
                    rows[next++] = rows[arc];
                }
                multiplicities[next - 1]++;
            }
        }
        offsets[nodeCount] = next;
        return new Graph(offsets, rows, multiplicities, null);
    }

    private Graph mergeWeighted(int[] rows, long[] given) {
        long[] merged = new long[rows.length];
        int next = 0;
        for (int node = 0; node < nodeCount; node++) {
            pollAt(node);
            int start = offsets[node];
            int end = offsets[node + 1];
            // Until the sums overwrite it, the row holds sort keys: the neighbour, then the relationship.
            for (int arc = start; arc < end; arc++) {
                int neighbour = sources[rows[arc]] ^ targets[rows[arc]] ^ node;
                merged[arc] = (long) neighbour << Integer.SIZE | rows[arc];
            }
            Arrays.sort(merged, start, end);
            offsets[node] = next;
            for (int arc = start; arc < end; arc++) {
                int neighbour = (int) (merged[arc] >> Integer.SIZE);
                long weight = given[(int) merged[arc]];
                if (arc == start || neighbour != rows[next - 1]) {
                    rows[next] = neighbour;
                    merged[next++] = weight;
                } else {
                    merged[next - 1] += weight;
                }
            }
        }
        offsets[nodeCount] = next;
        return new Graph(offsets, rows, null, merged);
    }

    private void pollAt(int step) {
        if ((step & POLL_MASK) == 0) {
            poll.run();
        }
    }
}
