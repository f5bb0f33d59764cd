package io.github.fairbisection.solver;

import io.github.fairbisection.model.Split;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer.
 *
 * @param method the one whose split or proof this is; never {@link Method#AUTO}
 * @param split null if the status says that there is none
 * @param lowerBound proven: no split within the windows cuts less
 * @param warnings sentences for the user; with no split, they give the cause and a remedy
 */
public record Outcome(
        Status status, Method method, @Nullable Split split, long lowerBound, List<String> warnings) {}
