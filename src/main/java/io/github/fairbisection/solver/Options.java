package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a problem.
 *
 * @param seedSplit a split to start from, with {@link Problem#FREE} for an unseeded node; null for a cold start
 * @param starts splits of like problems, fair or not, from which the search goes on instead of starting anew
 * @param widen whether a split that misses the windows is an answer where no fair one is found
 */
public record Options(
        Method method, Effort effort, long randomSeed, int @Nullable [] seedSplit, List<int[]> starts, boolean widen) {
    /** A cold start that never widens. */
    public static Options of(Method method, Effort effort, long randomSeed) {
        return new Options(method, effort, randomSeed, null, List.of(), false);
    }
}
