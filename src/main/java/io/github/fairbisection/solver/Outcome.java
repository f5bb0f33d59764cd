package io.github.fairbisection.solver;

import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer.
 *
 * @param method the one whose split or proof this is; never {@link Method#AUTO}
 * @param split null if the status says that there is none
 * @param lowerBound proven: no split within the windows cuts less
 */
public record Outcome(
        Status status, Method method, @Nullable Split split, long lowerBound, Reasons reasons) {
    /** With {@code INFEASIBLE}, demands that cannot all hold. */
    public Optional<Conflict> conflict() {
        return Optional.ofNullable(status == Status.INFEASIBLE ? reasons.noSplit() : null)
                .map(Reasons.NoSplit::conflict);
    }
}
