package io.github.fairbisection.search.feasibility;

import java.util.List;

/**
 * How one run of {@link FlatAnnealing} lowers its temperature and raises its penalties. Temperatures and strengths are
 * multiples of a typical loss of a move.
 *
 * @param hot the first temperature, which falls linearly to {@code cold}
 * @param strength the first strength of the penalties
 * @param tightening the factor by which the strength grows over a cooling that never finds a feasible split
 * @param retention the share of its weight that a penalty keeps from one sweep to the next
 * @param sweeps the sweeps of one cooling; a run of at least twice as many cools several times
 */
record Schedule(double hot, double cold, double strength, double tightening, double retention, int sweeps) {
    /** The schedules that {@link FlatSearch} races, since none suits every problem. */
    static final List<Schedule> ALL = List.of(
            // Weights that decay slowly single out the few windows and rules that are hard to meet.
            new Schedule(0.28, 0.1, 0.1, 300, 0.999, Integer.MAX_VALUE),
            // Weights that decay quickly suit many demands that are all alike, as in colouring a graph.
            new Schedule(0.36, 0.12, 0.4, 30, 0.99, Integer.MAX_VALUE),
            // Narrow windows on sums are met by luck, which takes many brief attempts.
            new Schedule(0.65, 0.65, 0.45, 2.5, 0, 800),
            // Strong penalties from the start favour a feasible split over a small cut.
            new Schedule(0.3, 0.2, 1, 100, 0.999, Integer.MAX_VALUE));
}
