package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a problem.
 *
 * @param seedSplit a split to start from, with {@link Problem#FREE} for an unseeded node; null for a cold start
 * @param groupNames words a group for a message, as in {@code gender = 'f'}; it takes the group of all nodes too
 */
public record Options(
        Method method, Effort effort, long randomSeed, int @Nullable [] seedSplit, IntFunction<String> groupNames) {

    /** A cold start that calls groups by their numbers. */
    public static Options of(Method method, Effort effort, long randomSeed) {
        return new Options(method, effort, randomSeed, null, group -> "group " + group);
    }
}
