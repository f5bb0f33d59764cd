package io.github.fairbisection.solver;

/** What is proven about an answer. The first that holds is reported. Pins and the cut's limit count in each. */
public enum Status {
    /** A fair split, and no fair split cuts less. */
    OPTIMAL,
    /** A fair split, and no split that is fair at {@code epsilon: 0} cuts less. */
    APPROXIMATE,
    /** A fair split. */
    FEASIBLE,
    /** No fair split was found. This one obeys every rule, and misses the windows. */
    WIDENED,
    /** No fair split exists. */
    INFEASIBLE,
    /** No split is fair at {@code epsilon: 0}, and none was found in the wider windows. */
    NO_EXACT_SPLIT,
    /** None was found, and none ruled out. */
    UNKNOWN;

    /** Whether it rests on a proof about all splits. */
    public boolean isProven() {
        return this != FEASIBLE && this != WIDENED && this != UNKNOWN;
    }
}
