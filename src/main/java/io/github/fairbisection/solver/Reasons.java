package io.github.fairbisection.solver;

import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an outcome is not better than it is, as data. The package {@code explain} words it.
 *
 * @param noSplit null if there is a fair split
 * @param hindrances why provers stopped short, where that was not for work or time
 * @param exactBound no split that is fair at {@code epsilon: 0} cuts less
 * @param certainBound the lower bound that is proven without a randomised test
 * @param timedOut whether the time limit left some work undone
 */
public record Reasons(
        @Nullable NoSplit noSplit, List<Hindrance> hindrances, long exactBound, long certainBound, boolean timedOut) {
    /**
     * What is known where no fair split is an answer.
     *
     * @param conflict null unless it is proven that there is none
     * @param nearest the best attempt, which is the best fair split found if those all pass {@code maxCut}
     * @param rulesCanHold whether it obeys every rule, so that {@code widen} has a split to start from
     */
    public record NoSplit(@Nullable Conflict conflict, Split nearest, boolean rulesCanHold) {}

    /**
     * Why a prover stopped short.
     *
     * @param prover its name in a sentence
     * @param detail the sentence with which memory was refused, or the clause that says why a proof is out of reach
     */
    public record Hindrance(String prover, Cause cause, String detail) {}

    /** The kinds of {@link Hindrance}. */
    public enum Cause {
        OMITS_KEYS,
        NO_MEMORY,
        OUT_OF_REACH
    }
}
