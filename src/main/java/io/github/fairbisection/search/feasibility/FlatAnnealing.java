package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One run of simulated annealing by {@link ChainSearch}. It guarantees nothing. The penalties' strength grows after each
 * sweep that found no feasible split, and falls after the others.
 */
final class FlatAnnealing {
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

    private FlatAnnealing() {}

    static double workPerSweep(Level level) {
        return workPerSweep(level.bulk(), (long) level.constraints().count() * level.sides());
    }

    static double workPerSweep(long bulk, long cells) {
        return PASSES_PER_SWEEP * ((double) bulk + (double) cells);
    }

    /** Anneals from the start, and returns the best split by {@link #NEAREST_FIRST}, subject to {@link #WARM_UP}. */
    static Candidate run(Level level, int[] start, Schedule schedule, double work, SplittableRandom random) {
        PartitionState state = new PartitionState(level, start.clone());
        boolean startsFair = state.isFeasible();

        Chain chain = new Chain(state, RAISE);
        ChainSearch search = new ChainSearch(chain, List.of(Neighbourhoods.Opening.values()), 1, NEAREST_FIRST, random);
        int sweeps = (int) (work / workPerSweep(level));
        int length = sweeps / Math.max(1, sweeps / schedule.sweeps());
        double growth = StrictMath.pow(schedule.tightening(), 1.0 / length);
        double strength = 0;
        boolean hasMetFairSplit = false;
        for (int sweep = 0; sweep < sweeps && !search.isOver(); sweep++) {
            double done = (double) (sweep % length) / length;
            strength = done == 0 ? schedule.strength() : hasMetFairSplit ? strength / growth : strength * growth;
            if (sweep == (int) (WARM_UP * sweeps)
                    && (startsFair || !search.best().isFeasible())) {
                search.forgetBest();
            }
            search.teachRules(level.typicalLoss() * strength, schedule.retention());
            search.teachWindows(level.typicalLoss() * strength, schedule.retention());
            hasMetFairSplit = search.sweep(
                    level.typicalLoss() * (schedule.hot() + (schedule.cold() - schedule.hot()) * done),
                    workPerSweep(level));
        }
        assert state.verify();
        return Candidate.of(level, search.best().sides());
    }
}
