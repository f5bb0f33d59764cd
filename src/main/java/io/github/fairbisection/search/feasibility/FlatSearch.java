package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Size;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches a small level without coarsening it. It races the schedules of {@link FlatAnnealing} by successive
 * halving: every stage starts from the best split so far, and gives more work to fewer schedules. While no split is
 * fair, further stages follow. The result is no worse than the start, and the same on any number of threads.
 */
public final class FlatSearch {

    /** A level with 2^b possible splits, for b below this number, gets the share (b / this number)^5 of the work. */
    private static final double SPLIT_BITS = 90;

    /** A stage is skipped if its runs get fewer sweeps than this, since setting them up would not pay. */
    private static final int FEWEST_SWEEPS = 100;

    private static final int FEWEST_SWEEPS_OF_LONGEST = 300;

    /** A level has at most the rules on moves, on pairs that are apart, on neighbours and on connected sides. */
    private static final int MOST_RULES = 4;

    /** The search ends if the i-th stage with a feasible split scores worse than the best by this share over i. */
    private static final double HOPELESS = 0.2;

    /** The most runs side by side. */
    private static final int RUNS = FlatAnnealing.SCHEDULES.size();

    /** A stage of the race: how many schedules run, and the multiple of the search's {@code work} that each gets. */
    private record Stage(int runs, double part) {}

    private static final List<Stage> STAGES =
            List.of(new Stage(RUNS, 1.0 / 64), new Stage(RUNS, 1.0 / 16), new Stage(2, 0.25), new Stage(2, 0.5));

    /** Extra stages that run before the last one, as long as no feasible split is known. */
    private static final List<Stage> PERSISTENCE = List.of(new Stage(RUNS, 0.75), new Stage(2, 2));

    private final Level level;
    private final double work;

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

    /** The most memory that it takes on a problem of this size; 0 if that is sure not to suit it. */
    public static long mostBytes(Size size, Preset preset) {
        long cells = (1 + size.groups() + size.balances()) * size.sides();
        boolean maySuit =
                preset.flatWork() / 2 >= FEWEST_SWEEPS_OF_LONGEST * FlatAnnealing.workPerSweep(size.bulk() / 2, cells);
        long loads = size.nodes() + size.loads() + size.relationships();
        return maySuit && preset.flatWork() >= Preset.FLAT_WORK_FOR_CUT
                ? RUNS * Chain.bytes(size.nodes(), cells, MOST_RULES, loads)
                : 0;
    }

    /** Returns the best split found, or the start if the level does not suit or the runs do not fit in memory. */
    public Candidate improve(Candidate start, SplittableRandom random) {
        if (!suits() || level.run().expired()) {
            return start;
        }
        try (Reservation memory = level.run().reserve(0)) {
            long cells = (long) level.constraints().count() * level.sides();
            memory.grow(RUNS
                    * Chain.bytes(
                            level.nodeCount(),
                            cells,
                            level.rules().size(),
                            level.loads().entryCount() + level.membershipCount()));
            return new Race(start, random).run();
        } catch (MemoryLimitException e) {
            return start;
        }
    }

    private final class Race {
        private final SplittableRandom random;

        /** The schedules, ordered by their results in the latest stage, best first. */
        private List<FlatAnnealing> schedules = FlatAnnealing.SCHEDULES;

        private Candidate best;
        private int stagesRun;
        private boolean isSettled;

        Race(Candidate start, SplittableRandom random) {

            this.best = start;
            this.random = random;
        }

        Candidate run() {
            STAGES.subList(0, STAGES.size() - 1).forEach(this::run);
            for (int i = 0; i < PERSISTENCE.size() && !best.isFeasible(); i++) {
                run(PERSISTENCE.get(i));
            }
            if (best.isFeasible()) {
                run(STAGES.get(STAGES.size() - 1));
            }
            return best;
        }

        private void run(Stage stage) {
            if (isSettled
                    || (best.isFeasible() && best.score() == 0)
                    || stage.part() * work < FEWEST_SWEEPS * FlatAnnealing.workPerSweep(level)
                    || level.run().expired()) {
                return;
            }
            List<SplittableRandom> streams =
                    Stream.generate(random::split).limit(stage.runs()).toList();
            int[] start = best.sides();
            List<Candidate> results = level.run()
                    .map(stage.runs(), i -> schedules.get(i).run(level, start, stage.part() * work, streams.get(i)));
            List<Integer> ranking = IntStream.range(0, stage.runs())
                    .boxed()
                    .sorted(Comparator.comparing(results::get, FlatAnnealing.NEAREST_FIRST))
                    .toList();
            schedules = Stream.concat(
                            ranking.stream().map(schedules::get),
                            schedules.stream().skip(stage.runs()))
                    .toList();
            best = results.stream().reduce(best, Candidate::orBetter);
            Candidate winner = results.get(ranking.get(0));
            long agreeing = results.stream()
                    .filter(each -> each.isFeasible() && each.score() == best.score())
                    .count();
            isSettled = 2 * agreeing > stage.runs()
                    || (winner.isFeasible() && winner.score() > best.score() * (1 + HOPELESS / ++stagesRun));
        }
    }
}
