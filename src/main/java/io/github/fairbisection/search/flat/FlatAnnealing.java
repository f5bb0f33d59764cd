package io.github.fairbisection.search.flat;

import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.flat.Neighbourhoods.Opening;
import io.github.fairbisection.search.flat.Neighbourhoods.Shape;
import io.github.fairbisection.search.refinement.Exponential;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Simulated annealing with chains of moves, which make progress where tight constraints block every single move. It
 * guarantees nothing.
 *
 * <p>Windows and rules are penalties. Their common strength grows after each sweep that found no feasible split, and
 * falls after the others. Each kind of chain gets a share of a sweep in proportion to how much it has lately changed
 * the energy per unit of work (Hustin's move selection).
 */
final class FlatAnnealing {
    /** Ranks splits by their broken rules plus the badness of their missed windows, and then by score. */
    static final Comparator<Candidate> NEAREST_FIRST = Comparator.comparingDouble(
                    (Candidate split) -> (double) split.brokenRules() + split.badness())
            .thenComparingDouble(Candidate::score);

    /** A sweep takes as much work as this many passes over the level and its cells. */
    private static final double PASSES_PER_SWEEP = 5;

    private static final int WORK_PER_PROPOSAL = 12;

    /** The share of a sweep that each kind of chain gets on top of what its results earn. */
    private static final double LEAST_SHARE = 0.03;

    /** The factor by which a kind's totals of energy change and work decay in each sweep. */
    private static final double MEMORY = 0.997;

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

    /** A kind of chain, with how much it has lately changed the energy and the work that it spent. */
    private static final class Kind {
        final Opening opening;
        final Shape shape;
        double change;
        double spent = 1;

        /** The work that this kind may still spend, which is negative if its last chain overran. */
        double credit;

        Kind(Opening opening, Shape shape) {
            this.opening = opening;
            this.shape = shape;
        }
    }

    private final Level level;
    private final Schedule schedule;
    private final SplittableRandom random;
    private final Watch watch;
    private final Chain chain;
    private final Neighbourhoods neighbourhoods;
    private final List<Kind> kinds;
    private final double spread;
    private Candidate best;
    private long proposals;
    private boolean hasMetFairSplit;

    private FlatAnnealing(Level level, int[][] like, int[] start, Schedule schedule, SplittableRandom random) {
        this.level = level;
        this.schedule = schedule;
        this.random = random;
        this.watch = new Watch(level.run());
        this.spread = TieTable.spread(level);
        this.chain = new Chain(level, start);
        this.neighbourhoods = new Neighbourhoods(level, chain, like, spread, random);
        this.kinds = Stream.of(Shape.values())
                .filter(shape -> shape != Shape.DEPENDENTS || !level.rules().isEmpty())
                .filter(shape -> shape != Shape.CYCLE || level.sides() > 2)
                .flatMap(shape -> Stream.of(Opening.values()).map(opening -> new Kind(opening, shape)))
                .filter(kind -> kind.shape != Shape.EXCHANGE || kind.opening == Opening.VIOLATION)
                .toList();
        this.best = new Candidate(start, Long.MAX_VALUE, 0, 0);
    }

    static double workPerSweep(Level level) {
        return workPerSweep(level.bulk(), (long) level.constraints().count() * level.sides());
    }

    static double workPerSweep(long bulk, long cells) {
        return PASSES_PER_SWEEP * ((double) bulk + (double) cells);
    }

    /** Anneals from the start, and returns the best split by {@link #NEAREST_FIRST}, subject to {@link #WARM_UP}. */
    static Candidate run(
            Level level, int[][] like, int[] start, Schedule schedule, double work, SplittableRandom random) {
        FlatAnnealing annealing = new FlatAnnealing(level, like, start, schedule, random);
        annealing.anneal(
                (int) (work / workPerSweep(level)), Candidate.of(level, start).isFeasible());
        Candidate recounted = Candidate.of(level, annealing.best.sides());
        assert !annealing.best.isFeasible() || annealing.best.equals(recounted);
        return recounted;
    }

    private void anneal(int sweeps, boolean startsFair) {
        int length = sweeps / Math.max(1, sweeps / schedule.sweeps());
        double growth = StrictMath.pow(schedule.tightening(), 1.0 / length);
        double strength = 0;
        for (int sweep = 0; sweep < sweeps && !isOver(); sweep++) {
            double done = (double) (sweep % length) / length;
            strength = done == 0 ? schedule.strength() : hasMetFairSplit ? strength / growth : strength * growth;
            boolean melts = startsFair && sweep < MELTING * sweeps;
            double badness =
                    melts ? chain.learn(spread * MOLTEN, 0) : chain.learn(spread * strength, schedule.retention());
            hasMetFairSplit = false;
            if (sweep == (int) (WARM_UP * sweeps) && (startsFair || !best.isFeasible())) {
                best = chain.snapshot(badness);
            }
            offer(badness);
            sweep(spread * (schedule.hot() + (schedule.cold() - schedule.hot()) * done));
        }
    }

    private boolean isOver() {
        return (best.isFeasible() && best.score() == 0) || watch.expired(work());
    }

    private long work() {
        return chain.work() + WORK_PER_PROPOSAL * proposals;
    }

    private void sweep(double temperature) {
        double allRates = Double.MIN_NORMAL;
        for (Kind kind : kinds) {
            allRates += kind.change / kind.spent;
        }
        double workPerShare = workPerSweep(level) / (1 + LEAST_SHARE * kinds.size());
        for (Kind kind : kinds) {
            long begin = work();
            long spent = 0;
            kind.credit += workPerShare * (LEAST_SHARE + kind.change / kind.spent / allRates);
            while (spent < kind.credit
                    && !(kind.opening == Opening.VIOLATION && chain.isFeasible())
                    && !watch.expired(begin + spent)) {
                kind.change += step(kind, temperature);
                spent = work() - begin;
            }
            kind.credit = Math.min(0, kind.credit - (double) spent);
            kind.change *= MEMORY;
            kind.spent = 1 + MEMORY * (kind.spent + (double) spent);
        }
    }

    /** Proposes one chain, and returns the absolute change in energy, which is 0 if the chain is rejected. */
    private double step(Kind kind, double temperature) {
        proposals++;
        if (!neighbourhoods.propose(kind.opening, kind.shape, temperature * Exponential.draw(random.nextLong()))) {
            return 0;
        }
        double cost = chain.cost();
        if (!chain.commit()) {
            return 0;
        }
        if (chain.isFeasible()) {
            offer(0);
        }
        return Math.abs(cost);
    }

    private void offer(double badness) {
        double distance = (double) chain.brokenRules() + badness;
        double least = (double) best.brokenRules() + best.badness();
        hasMetFairSplit |= distance == 0;
        if (distance < least || (distance == least && chain.score() < best.score())) {
            best = chain.snapshot(badness);
        }
    }
}
