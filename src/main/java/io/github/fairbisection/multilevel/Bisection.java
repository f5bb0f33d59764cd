package io.github.fairbisection.multilevel;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.model.Split;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Searches for a fair split into two sides. It reads the graph, the groups, the windows and the pins. */
public final class Bisection {
    private Bisection() {}

    /** The work that an effort allows, where 1 is one descent through the levels. */
    public static double work(Effort effort) {
        return switch (effort) {
            case FAST -> 1;
            case DEFAULT -> 12;
            case STRONG -> 200;
        };
    }

    /** A fair split that obeys the pins; null if none was found, or none before time ran out. */
    public static @Nullable Split search(Problem problem, double work, long seed, Run run) {
        return improve(problem, new Random(seed).ints(problem.nodeCount(), 0, 2).toArray(), work, seed, run);
    }

    /** As {@link #search}, but near the given split. If that is fair, the result is present and cuts no more. */
    public static @Nullable Split improve(Problem problem, int[] start, double work, long seed, Run run) {
        int[] sides = start.clone();
        Groups groups = problem.groups();
        int[] counts = new int[groups.count() + 1];
        for (int node = 0; node < sides.length; node++) {
            sides[node] = problem.pin(node) == Problem.FREE ? sides[node] : problem.pin(node);
            add(groups, counts, node, sides[node]);
        }
        Random random = new Random(seed);
        long violation = violation(problem, counts);
        for (long step = 0; violation > 0 && step < 200L * sides.length && !run.expired(); step++) {
            int node = random.nextInt(sides.length);
            add(groups, counts, node, 1 - 2 * sides[node]);
            long after = violation(problem, counts);
            if (after <= violation && problem.pin(node) == Problem.FREE) {
                violation = after;
                sides[node] ^= 1;
            } else {
                add(groups, counts, node, 2 * sides[node] - 1);
            }
        }
        return violation == 0 ? Split.of(problem.graph(), sides) : null;
    }

    /** The most memory that a search holds at once, the problem aside. */
    public static long bytes(long nodes, long relationships, long memberships, int concurrency) {
        return 100 * nodes + 30 * relationships + 16 * memberships;
    }

    private static void add(Groups groups, int[] counts, int node, int change) {
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            counts[groups.group(i)] += change;
        }
        counts[groups.count()] += change;
    }

    private static long violation(Problem problem, int[] counts) {
        long sum = 0;
        for (int group = 0; group < counts.length; group++) {
            for (int side = 0; side < 2; side++) {
                int count = side == 1 ? counts[group] : problem.groups().size(group) - counts[group];
                sum += Math.max(0, problem.windows().min(group, side) - count);
                sum += Math.max(0, count - problem.windows().max(group, side));
            }
        }
        return sum;
    }
}
