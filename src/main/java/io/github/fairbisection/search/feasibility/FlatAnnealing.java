package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import io.github.fairbisection.search.state.PartitionState;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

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

    /**
     * For this share of a run from a feasible start, penalties have the low strength {@link #MOLTEN}, so it can leave.
     */
    private static final double MELTING = 0.03;

    private static final double MOLTEN = 0.2;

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
    static Candidate run(
            Level level, int[][] like, int[] start, Schedule schedule, double work, SplittableRandom random) {
        PartitionState state = new PartitionState(level, start.clone(), true);
        boolean startsFair = state.isFeasible();
        double spread = spread(level);
        Chain chain = new Chain(state, RAISE);
        ChainSearch search =
                new ChainSearch(chain, new Neighbourhoods(chain, like, spread, 1, random), NEAREST_FIRST, random);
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
            boolean melts = startsFair && sweep < MELTING * sweeps;
            search.teachRules(spread * (melts ? MOLTEN : strength), melts ? 0 : schedule.retention());
            search.teachWindows(spread * (melts ? MOLTEN : strength), melts ? 0 : schedule.retention());
            hasMetFairSplit = search.sweep(
                    spread * (schedule.hot() + (schedule.cold() - schedule.hot()) * done), workPerSweep(level));
        }
        assert state.verify();
        return Candidate.of(level, search.best().sides());
    }

    /**
     * The typical size of a move's loss in a random split. It is the mean, over the nodes with ties, of {@code √Σ (w -
     * m)²}, where w is the node's weight to each other node and m is the mean of w. Adding a constant to the weight of
     * every pair does not change it.
     */
    static double spread(Level level) {
        Nets nets = level.nets();
        double all = 0;
        int tied = 0;
        for (int node = 0; node < level.nodeCount(); node++) {
            double sum =
                    powers(level.graph(), node, false) - powers(level.ties().negative(), node, false);
            double squares =
                    powers(level.graph(), node, true) + powers(level.ties().negative(), node, true);
            for (int i = 0; nets != null && i < nets.incidence().size(node); i++) {
                int net = nets.incidence().item(node, i);
                squares += 2.0
                        * nets.weights()[net]
                        * nets.weights()[net]
                        / nets.members().size(net);
            }
            all += Math.sqrt(Math.max(0, squares - sum * sum / Math.max(1, level.nodeCount() - 1)));
            tied += squares > 0 ? 1 : 0;
        }
        return Math.max(1, all / Math.max(1, tied));
    }

    /** The sum of a row's weights, or of their squares. */
    private static double powers(@Nullable Adjacency rows, int node, boolean squared) {
        double sum = 0;
        for (int i = 0; rows != null && i < rows.degree(node); i++) {
            double weight = rows.weight(rows.start(node) + i);
            sum += squared ? weight * weight : weight;
        }
        return sum;
    }
}
