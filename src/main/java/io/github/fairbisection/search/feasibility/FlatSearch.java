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
 * Searches a small level without coarsening it. It races the {@link Schedule}s of {@link FlatAnnealing} by successive
 * halving: every stage starts from the best split so far, and gives more work to fewer schedules. While no split is
 * fair, further stages follow. The result is no worse than the start, and the same on any number of threads.
 */
public final class FlatSearch {
    /** The work of one thread at the default effort, in visits of an arc: about a second. */
    private static final double WORK = 3e8;

    /** A level with 2^b possible splits, for b below this number, gets the share (b / this number)^5 of the work. */
    private static final double SPLIT_BITS = 90;

    /** A stage is skipped if its runs get fewer sweeps than this, since setting up their tables would not pay. */
    private static final int FEWEST_SWEEPS = 100;

    private static final int FEWEST_SWEEPS_OF_LONGEST = 300;

    /** The most entries of the table of ties, which has one for each side and node. */
    private static final long LARGEST_TABLE = 2_000_000;

    /** A level has at most the rules on moves, on pairs that are apart, on neighbours and on connected sides. */
    private static final int MOST_RULES = 4;

    /** The search ends if the i-th stage with a feasible split scores worse than the best by this share over i. */
    private static final double HOPELESS = 0.2;

    /** A stage of the race: how many schedules run, and the multiple of the search's {@code work} that each gets. */
    private record Stage(int runs, double part) {}

    private static final List<Stage> STAGES =
            List.of(new Stage(4, 1.0 / 64), new Stage(4, 1.0 / 16), new Stage(2, 0.25), new Stage(2, 0.5));

    /** Extra stages that run before the last one, as long as no feasible split is known. */
    private static final List<Stage> PERSISTENCE = List.of(new Stage(4, 0.75), new Stage(2, 2));

    private final Level level;
    private final double work;

    /** @param effort the multiple of the default work to spend */
    public FlatSearch(Level level, double effort) {
        double bits = level.nodeCount() * StrictMath.log(level.sides()) / StrictMath.log(2);
        this.level = level;
        this.work = effort * WORK * Math.min(1, StrictMath.pow(bits / SPLIT_BITS, 5));
    }

    /** Whether this search suits the level: its table is small enough, and the work allows enough sweeps. */
    public boolean suits() {
        return suits(
                (long) level.nodeCount() * level.sides(),
                level.bulk(),
                (long) level.constraints().count() * level.sides(),
                work);
    }

    /** The most memory that it takes on a problem of this size; 0 if that is sure not to suit it. */
    public static long mostBytes(Size size, Preset preset) {
        long cells = (1 + size.groups() + size.balances()) * size.sides();
        boolean maySuit = preset.flatEffort() >= 1
                && suits(size.nodes() * size.sides(), size.bulk() / 2, cells, preset.flatEffort() * WORK);
        return maySuit
                ? bytes(
                        size.nodes(),
                        size.sides(),
                        cells,
                        MOST_RULES,
                        size.nodes() + size.loads() + size.relationships())
                : 0;
    }

    private static boolean suits(long ties, long bulk, long cells, double work) {
        return ties <= LARGEST_TABLE && work / 2 >= FEWEST_SWEEPS_OF_LONGEST * FlatAnnealing.workPerSweep(bulk, cells);
    }

    private static long bytes(long nodes, int sides, long cells, long rules, long loads) {
        return STAGES.get(0).runs() * Chain.bytes(nodes, nodes * sides, cells, rules, loads)
                + Integer.BYTES * LikeNodes.COUNT * nodes;
    }

    /** Returns the best split found, or the start if the level does not suit or the tables do not fit in memory. */
    public Candidate improve(Candidate start, SplittableRandom random) {
        if (!suits() || level.run().expired()) {
            return start;
        }
        try (Reservation memory = level.run().reserve(0)) {
            long cells = (long) level.constraints().count() * level.sides();
            memory.grow(bytes(
                    level.nodeCount(),
                    level.sides(),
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
        private List<Schedule> schedules = Schedule.ALL;

        private final int[][] like;
        private Candidate best;
        private int stagesRun;
        private boolean isSettled;

        Race(Candidate start, SplittableRandom random) {
            this.like = LikeNodes.of(level, work / 16, random);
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
                    .map(
                            stage.runs(),
                            i -> FlatAnnealing.run(
                                    level, like, start, schedules.get(i), stage.part() * work, streams.get(i)));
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
