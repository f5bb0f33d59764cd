package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches a small level without coarsening it. It races the schedules of {@link FlatAnnealing} by successive
 * halving: every stage starts from the best split so far, and gives more work to fewer schedules. While no split is
 * fair, further stages follow. The result is no worse than the start, and the same on any number of threads.
 *
 * <p>It follows the cycles, and a run needs no more memory than a cycle's repair, so it reserves none of its own.
 */
public final class FlatSearch {
    /** A level with 2^b possible splits, for b below this number, gets the share (b / this number)^5 of the work. */
    private static final double SPLIT_BITS = 90;

    /** A stage is skipped if its runs get fewer sweeps than this, since setting them up would not pay. */
    private static final int FEWEST_SWEEPS = 100;

    private static final int FEWEST_SWEEPS_OF_LONGEST = 300;

    /** The search ends if the i-th stage with a feasible split scores worse than the best by this share over i. */
    private static final double HOPELESS = 0.2;

    /** The most runs side by side. */
    private static final int RUNS = FlatAnnealing.SCHEDULES.size();

    /** A stage of the race: how many schedules run, the multiple of {@code work} that each gets, and on what best split. */
    private record Stage(int runs, double part, Predicate<Candidate> runsIf) {}

    private static final List<Stage> STAGES = List.of(
            new Stage(RUNS, 1.0 / 64, best -> true),
            new Stage(RUNS, 1.0 / 16, best -> true),
            new Stage(2, 0.25, best -> true),
            new Stage(RUNS, 0.75, best -> !best.isFeasible()),
            new Stage(2, 2, best -> !best.isFeasible()),
            new Stage(2, 0.5, Candidate::isFeasible));

    private final Level level;
    private final double work;

    /** The schedules, ordered by their results in the latest stage, best first. */
    private List<FlatAnnealing> schedules = FlatAnnealing.SCHEDULES;

    private int stagesRun;
    private boolean isSettled;

    /** Takes the work of one thread on a level that is not tiny, in visits of an arc. */
    public FlatSearch(Level level, double fullWork) {
        double bits = level.nodeCount() * StrictMath.log(level.sides()) / StrictMath.log(2);
        this.level = level;
        this.work = fullWork * Math.min(1, StrictMath.pow(bits / SPLIT_BITS, 5));
    }

    /** Whether the level is so small that the work allows enough sweeps. */
    public boolean suits() {
        return work / 2 >= FEWEST_SWEEPS_OF_LONGEST * FlatAnnealing.workPerSweep(level);
    }

    /** Returns the best split found, or the start if the level does not suit. */
    public Candidate improve(Candidate start, SplittableRandom random) {
        Candidate best = start;
        for (int i = 0; i < STAGES.size() && suits(); i++) {
            if (STAGES.get(i).runsIf().test(best)) {
                best = run(STAGES.get(i), best, random);
            }
        }
        return best;
    }

    private Candidate run(Stage stage, Candidate start, SplittableRandom random) {
        if (isSettled
                || (start.isFeasible() && start.score() == 0)
                || stage.part() * work < FEWEST_SWEEPS * FlatAnnealing.workPerSweep(level)
                || level.run().expired()) {
            return start;
        }
        List<SplittableRandom> streams =
                Stream.generate(random::split).limit(stage.runs()).toList();
        List<Candidate> results = level.run()
                .map(
                        stage.runs(),
                        i -> schedules.get(i).run(level, start.sides(), stage.part() * work, streams.get(i)));
        List<Integer> ranking = IntStream.range(0, stage.runs())
                .boxed()
                .sorted(Comparator.comparing(results::get, FlatAnnealing.NEAREST_FIRST))
                .toList();
        schedules = Stream.concat(
                        ranking.stream().map(schedules::get), schedules.stream().skip(stage.runs()))
                .toList();
        Candidate best = results.stream().reduce(start, Candidate::orBetter);
        Candidate winner = results.get(ranking.get(0));
        long agreeing = results.stream()
                .filter(each -> each.isFeasible() && each.score() == best.score())
                .count();
        isSettled = 2 * agreeing > stage.runs()
                || (winner.isFeasible() && winner.score() > best.score() * (1 + HOPELESS / ++stagesRun));
        return best;
    }
}
