package io.github.fairbisection.graph;

import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Dinic's algorithm, with a lower and an upper bound on each arc. It routes as much as it can from the vertices with an
 * excess to those with a lack, in time {@code O(n² m)} at worst. Both come from a first guess at the flow, which makes
 * it find a circulation near the guess, or from {@link #supply}, which makes it find a minimum cut.
 */
public final class MaxFlow {
    private static final int NONE = -1;

    // An arc has two entries: forwards at an even index, and backwards at the next.
    private final int[] heads;
    private final int[] residuals;
    private final int[] nextEntry;
    private final int[] firstEntry;
    private final int[] lowerBounds;
    private final long[] excess;
    private final int[] levels;
    private long work;
    private int arcCount;
    private boolean contradictory;

    public MaxFlow(int vertices, int arcs) {
        heads = new int[2 * arcs];
        residuals = new int[2 * arcs];
        nextEntry = new int[2 * arcs];
        lowerBounds = new int[arcs];
        firstEntry = new int[vertices];
        excess = new long[vertices];
        levels = new int[vertices];
        Arrays.fill(firstEntry, NONE);
    }

    /** Adds an arc. Arcs are numbered from 0 in the order in which they come. */
    public void add(int from, int to, int lower, int upper, int guess) {
        contradictory |= lower > upper;
        int flow = Math.max(lower, Math.min(upper, guess));
        link(2 * arcCount, from, to, upper - flow);
        link(2 * arcCount + 1, to, from, flow - lower);
        lowerBounds[arcCount++] = lower;
        excess[from] -= flow;
        excess[to] += flow;
    }

    private void link(int entry, int from, int to, int residual) {
        heads[entry] = to;
        residuals[entry] = residual;
        nextEntry[entry] = firstEntry[from];
        firstEntry[from] = entry;
    }

    /**
     * Joins a vertex to the source with a positive amount as capacity, or to the sink with a negative amount's size.
     */
    public void supply(int vertex, int amount) {
        excess[vertex] += amount;
    }

    /** After {@link #solve}, whether the vertex is on the source's side of a minimum cut. */
    public boolean isReached(int vertex) {
        return levels[vertex] != NONE;
    }

    /** About how many arcs {@link #solve} visited. */
    public long work() {
        return work;
    }

    public int flow(int arc) {
        return lowerBounds[arc] + residuals[2 * arc + 1];
    }

    /** Whether there is a circulation. If so, {@link #flow} gives it. */
    public boolean solve(Run run) {
        int[] scratch = new int[excess.length];
        while (!contradictory && level(scratch, run)) {
            work += 4L * arcCount + excess.length;
            int[] cursors = firstEntry.clone();
            for (int vertex = 0; vertex < excess.length; vertex++) {
                drain(vertex, cursors, scratch, run);
            }
        }
        return !contradictory && Arrays.stream(excess).allMatch(amount -> amount == 0);
    }

    /**
     * Labels each vertex with its residual distance from the vertices with an excess, and returns whether one with a
     * lack was reached.
     */
    private boolean level(int[] queue, Run run) {
        int size = 0;
        for (int vertex = 0; vertex < levels.length; vertex++) {
            levels[vertex] = excess[vertex] > 0 ? 0 : NONE;
            if (excess[vertex] > 0) {
                queue[size++] = vertex;
            }
        }
        boolean reached = false;
        for (int head = 0; head < size; head++) {
            run.pollAt(head);
            int vertex = queue[head];
            reached |= excess[vertex] < 0;
            for (int entry = firstEntry[vertex]; entry != NONE; entry = nextEntry[entry]) {
                if (residuals[entry] > 0 && levels[heads[entry]] == NONE) {
                    levels[heads[entry]] = levels[vertex] + 1;
                    queue[size++] = heads[entry];
                }
            }
        }
        return reached;
    }

    /** Sends the source's excess down the levels to any lack, until no path is left. */
    private void drain(int source, int[] cursors, int[] path, Run run) {
        int length = 0;
        for (int step = source; excess[source] > 0; step++) {
            run.pollAt(step);
            int vertex = length == 0 ? source : heads[path[length - 1]];
            int entry = cursors[vertex];
            if (excess[vertex] < 0) {
                augment(source, vertex, path, length);
                length = 0;
            } else if (entry == NONE && length == 0) {
                return;
            } else if (entry == NONE) {
                levels[vertex] = NONE;
                length--;
            } else if (residuals[entry] > 0 && levels[heads[entry]] == length + 1) {
                path[length++] = entry;
            } else {
                cursors[vertex] = nextEntry[entry];
            }
        }
    }

    private void augment(int source, int sink, int[] path, int length) {
        long amount = Math.min(excess[source], -excess[sink]);
        for (int i = 0; i < length; i++) {
            amount = Math.min(amount, residuals[path[i]]);
        }
        for (int i = 0; i < length; i++) {
            residuals[path[i]] -= (int) amount;
            residuals[path[i] ^ 1] += (int) amount;
        }
        excess[source] -= amount;
        excess[sink] += amount;
    }
}
