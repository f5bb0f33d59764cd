package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.feasibility.Neighbourhoods.Opening;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulated annealing by {@link ChainSearch}, on one schedule. It guarantees nothing. The penalties' strength grows after
 * each sweep that found no feasible split, and falls after the others. Temperatures and strengths are multiples of
 * {@link Level#typicalLoss}.
 *
 * @param hot the first temperature, which falls linearly to {@code cold}
 * @param firstStrength that of the penalties
 * @param tightening the factor by which the strength grows over a cooling that never finds a feasible split
 * @param retention the share of its weight that a penalty keeps from one sweep to the next
 * @param coolingSweeps the sweeps of one cooling; a run of at least twice as many cools several times
 */
record FlatAnnealing(
        double hot, double cold, double firstStrength, double tightening, double retention, int coolingSweeps) {
    /** The schedules that {@link FlatSearch} races, since none suits every problem. */
    static final List<FlatAnnealing> SCHEDULES = List.of(
            // Weights that decay slowly single out the few windows and rules that are hard to meet.
            new FlatAnnealing(0.28, 0.1, 0.1, 300, 0.999, Integer.MAX_VALUE),
            // Weights that decay quickly suit many demands that are all alike, as in colouring a graph.
            new FlatAnnealing(0.36, 0.12, 0.4, 30, 0.99, Integer.MAX_VALUE),
            // Narrow windows on sums are met by luck, which takes many brief attempts.
            new FlatAnnealing(0.65, 0.65, 0.45, 2.5, 0, 800),
            // Strong penalties from the start favour a feasible split over a small cut.
            new FlatAnnealing(0.3, 0.2, 1, 100, 0.999, Integer.MAX_VALUE));

    /** Ranks splits by their broken rules plus the badness of their missed windows, and then by score. */
    static final Comparator<Candidate> NEAREST_FIRST =
            Comparator.comparingDouble(Candidate::distance).thenComparingDouble(Candidate::score);

    /** A sweep takes as much work as this many passes over the level and its cells. */
    private static final double PASSES_PER_SWEEP = 5;

    /**
     * After this share of a run, the best split is reset to the current one, unless the run has made an infeasible
     * start feasible. Otherwise most runs would return their start, and their schedules could not be compared.
     */
    private static final double WARM_UP = 0.1;

    /** What a sweep adds to the weight of a missed window. */
    private static final float RAISE = 0.1f;

    static double workPerSweep(Level level) {
        return PASSES_PER_SWEEP
                * ((double) level.bulk() + (double) level.constraints().count() * level.sides());
    }

    /** Anneals from the start, and returns the best split by {@link #NEAREST_FIRST}, subject to {@link #WARM_UP}. */
    Candidate run(Level level, int[] start, double work, SplittableRandom random) {
        PartitionState state = new PartitionState(level, start.clone());
        boolean startsFair = state.isFeasible();
        Chain chain = new Chain(state, RAISE);
        ChainSearch search = new ChainSearch(chain, List.of(Opening.values()), NEAREST_FIRST, random);
        int sweeps = (int) (work / workPerSweep(level));
        int length = sweeps / Math.max(1, sweeps / coolingSweeps);
        double growth = StrictMath.pow(tightening, 1.0 / length);
        double strength = 0;
        boolean hasMetFairSplit = false;
        for (int sweep = 0; sweep < sweeps && !search.isOver(); sweep++) {
            double done = (double) (sweep % length) / length;
            strength = done == 0 ? firstStrength : hasMetFairSplit ? strength / growth : strength * growth;
            if (sweep == (int) (WARM_UP * sweeps)
                    && (startsFair || !search.best().isFeasible())) {
                search.forgetBest();
            }
            search.teachRules(level.typicalLoss() * strength, retention);
            search.teachWindows(level.typicalLoss() * strength, retention);
            hasMetFairSplit = search.sweep(level.typicalLoss() * (hot + (cold - hot) * done), workPerSweep(level));
        }
        assert state.verify();
        return Candidate.of(level, search.best().sides());
    }
}
