package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.multilevel.Bisection;
import io.github.fairbisection.partition.Partition;
import io.github.fairbisection.start.Obstacle;
import io.github.fairbisection.start.Start;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for a fair split with a small cut. It leaves the limit on the cut to its caller. */
public final class Search {
    private Search() {}

    /**
     * What the search found.
     *
     * @param split a fair split that obeys the pins, or null
     * @param impossible whether it is proven that no split is fair
     * @param reasons with no split, sentences that give the cause and a remedy
     */
    public record Result(@Nullable Split split, boolean impossible, List<String> reasons) {}

    public static Result run(Problem problem, Options options, Run run) {
        long seed = options.randomSeed();
        run.progress("searching", 0);
        // Where a start is sure to exist and needs no time, it is built only if the search finds nothing.
        boolean certain = problem.pins() == null && problem.groups().mostPerNode() <= 1;
        Start start = certain ? null : Start.find(problem, seed, run);
        Obstacle obstacle = start == null ? null : start.obstacle();
        if (obstacle != null && obstacle.proven()) {
            return new Result(null, true, List.of(obstacle.describe(options.groupNames())));
        }
        double work = Bisection.work(options.effort(), problem.graph());
        int[] homes = options.seedSplit();
        Split split = homes == null
                ? Partition.search(problem, work, seed, run)
                : Partition.searchFrom(problem, homes, work, seed, run);
        if (split == null) {
            if (obstacle != null) {
                return new Result(null, false, List.of(obstacle.describe(options.groupNames())));
            }
            int[] fair = (start == null ? Start.find(problem, seed, run) : start).sides();
            split = Partition.improve(problem, fair, work, seed, run);
        }
        run.found(split.cut());
        run.progress("searching", 1);
        return new Result(split, false, List.of());
    }

    /** The most memory that {@link #run} holds at once, the problem aside. The caller reserves it. */
    public static long bytes(
            long nodes, long relationships, long memberships, int sides, Effort effort, int concurrency) {
        return Math.max(
                Start.bytes(nodes, memberships, sides),
                Partition.bytes(nodes, relationships, memberships, sides, effort, concurrency));
    }
}
