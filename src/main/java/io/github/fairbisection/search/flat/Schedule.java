package io.github.fairbisection.search.flat;

import java.util.List;

/**
 * How one run of {@link FlatAnnealing} cools and tightens. Temperatures and strengths are in units of the level's spread
 * of gains.
 *
 * @param hot the first temperature, which falls in a line to {@code cold}
 * @param strength the first strength of the penalties
 * @param tightening the factor by which the strength grows over a cooling that never meets a fair split
 * @param retention the part of its weight that a penalty keeps from one sweep to the next
 * @param sweeps the most sweeps of one cooling; a longer run cools several times
 */
record Schedule(double hot, double cold, double strength, double tightening, double retention, int sweeps) {
    /** No one of them suits every problem. */
    static final List<Schedule> ALL = List.of(
            // Penalties with a long memory find the few windows and rules that are hard to meet.
            new Schedule(0.28, 0.1, 0.1, 300, 0.999, Integer.MAX_VALUE),
            // A short memory suits many demands that are all alike, as in colouring a graph.
            new Schedule(0.36, 0.12, 0.4, 30, 0.99, Integer.MAX_VALUE),
            // Narrow windows on sums are met by luck, which takes many brief attempts.
            new Schedule(0.65, 0.65, 0.45, 2.5, 0, 800),
            // Stiff penalties from the start put a fair split before a small cut.
            new Schedule(0.3, 0.2, 1, 100, 0.999, Integer.MAX_VALUE));
}
