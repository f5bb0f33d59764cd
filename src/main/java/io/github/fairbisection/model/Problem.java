package io.github.fairbisection.model;

import org.jspecify.annotations.Nullable;

/**
 * What a solver is asked for: a split within the windows that obeys the pins and cuts least.
 *
 * @param shares what the windows were made from; a solver may steer by them, but only the windows bind
 * @param exactWindows the windows at {@code epsilon: 0}, which lie within {@code windows}
 * @param pins each node's side or {@link #FREE}; null if no node is pinned
 * @param maxCut the largest cut that is an answer, or {@link #NO_MAX_CUT}
 */
public record Problem(
        Graph graph,
        Groups groups,
        Shares shares,
        Windows windows,
        Windows exactWindows,
        int @Nullable [] pins,
        long maxCut) {
    /** The side of a node that has no pin, or no seed. */
    public static final int FREE = -1;

    public static final long NO_MAX_CUT = Long.MAX_VALUE;

    /**
     * The problem that the user's settings give, with no pins and no limit on the cut.
     *
     * @param targets see {@link Windows#of}
     */
    public static Problem of(Graph graph, Groups groups, Shares shares, Tolerance epsilon, int @Nullable [] targets) {
        Windows exact = Windows.of(groups, shares, Tolerance.ZERO, targets);
        Windows windows = epsilon.isZero() ? exact : Windows.of(groups, shares, epsilon, targets);
        return new Problem(graph, groups, shares, windows, exact, null, NO_MAX_CUT);
    }

    /** Two equal sides at {@code epsilon: 0}. */
    public static Problem bisection(Graph graph, Groups groups) {
        return of(graph, groups, Shares.equal(2), Tolerance.ZERO, null);
    }

    public Problem withPins(int @Nullable [] newPins) {
        return new Problem(graph, groups, shares, windows, exactWindows, newPins, maxCut);
    }

    public Problem withMaxCut(long newMaxCut) {
        return new Problem(graph, groups, shares, windows, exactWindows, pins, newMaxCut);
    }

    /** The same problem at {@code epsilon: 0}. */
    public Problem exact() {
        return new Problem(graph, groups, shares, exactWindows, exactWindows, pins, maxCut);
    }

    public int nodeCount() {
        return graph.nodeCount();
    }

    public int sides() {
        return windows.sides();
    }

    /** The side that a node must stay on, or {@link #FREE}. */
    public int pin(int node) {
        return pins == null ? FREE : pins[node];
    }
}
