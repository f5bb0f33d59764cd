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
 * Simulated annealing with chains of moves, which pass where tight constraints wall single moves in. It guarantees
 * nothing.
 *
 * <p>Windows and rules are penalties. Their common strength grows after each sweep that met no fair split, and falls
 * after the others. Each kind of chain gets a share of a sweep by how much it has lately changed the energy for its work
 * (Hustin's move selection).
 */
final class FlatAnnealing {
    /** Ranks splits by how far they are from fair, where a broken rule counts like a missed window, and then by cut. */
    static final Comparator<Candidate> NEAREST_FIRST = Comparator.comparingDouble(
                    (Candidate split) -> (double) split.brokenRules() + split.badness())
            .thenComparingDouble(Candidate::score);

    /** A sweep takes as much work as this many passes over the level and its cells. */
    private static final double PASSES_PER_SWEEP = 5;

    private static final int WORK_PER_PROPOSAL = 12;

    /** Each kind gets this part of a sweep on top of what it earns. */
    private static final double LEAST_SHARE = 0.03;

    /** The part of a kind's record that is kept from one sweep to the next. */
    private static final double MEMORY = 0.997;

    /** Splits from this first part of a run are mostly still the start, and so say nothing about the schedule. */
    private static final double WARM_UP = 0.1;

    /** A fair start could hold a run for good. So for this part of the run, the penalties have only a slight strength. */
    private static final double MELTING = 0.03;

    private static final double MOLTEN = 0.2;

    /** A kind of chain, and its record. */
    private static final class Kind {
        final Opening opening;
        final Shape shape;
        double change;
        double spent = 1;

        /** The work that it may still spend, which is negative if its last chain overran. */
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
        return PASSES_PER_SWEEP
                * ((double) level.bulk() + (double) level.constraints().count() * level.sides());
    }

    /** Returns the split nearest to fair, and then with the least cut, that it met after it had left the start. */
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

    /** Returns by how much the energy changed. */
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
