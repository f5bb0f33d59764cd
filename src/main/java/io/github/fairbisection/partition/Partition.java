package io.github.fairbisection.partition;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.multilevel.Bisection;
import io.github.fairbisection.start.Start;
import org.jspecify.annotations.Nullable;

/** Searches for a fair split into any number of sides. */
public final class Partition {
    private Partition() {}

    /** A fair split that obeys the pins, or null if none was found. The work is that of {@link Bisection#work}. */
    public static @Nullable Split search(Problem problem, double work, long seed, Run run) {
        if (problem.sides() == 2) {
            return Bisection.search(problem, work, seed, run);
        }
        Start mended = Start.near(problem, Recursion.split(problem, work, seed, run), seed, run);
        return mended.isFair() ? Split.of(problem.graph(), mended.sides()) : null;
    }

    /** The most memory that a search holds at once, the problem aside. */
    public static long bytes(long nodes, long relationships, long memberships, int sides, int concurrency) {
        long parts = sides == 2 ? 0 : 32 * nodes + 8 * relationships + 8 * memberships;
        return Bisection.bytes(nodes, relationships, memberships, concurrency) + parts;
    }
}
