package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.multilevel.Bisection;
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
        Start start = Start.find(problem, options.randomSeed(), run);
        Obstacle obstacle = start.obstacle();
        Split split = problem.sides() == 2 && (obstacle == null || !obstacle.proven())
                ? Bisection.search(problem, Bisection.work(options.effort()), options.randomSeed(), run)
                : null;
        if (split != null || obstacle == null) {
            return new Result(split != null ? split : Split.of(problem.graph(), start.sides()), false, List.of());
        }
        return new Result(null, obstacle.proven(), List.of(obstacle.describe(options.groupNames())));
    }

    /** The most memory that {@link #run} holds at once, the problem aside. The caller reserves it. */
    public static long bytes(long nodes, long relationships, long memberships, int sides, int concurrency) {
        return Bisection.bytes(nodes, relationships, memberships, concurrency) + 64L * sides;
    }
}
