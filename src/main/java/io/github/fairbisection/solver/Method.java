package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;

/** The ways to solve a problem. */
public enum Method {
    /** Searches, then proves where that is cheap. */
    AUTO,
    /** Searches. */
    MULTILEVEL,
    /** Proves the minimum by the best means at hand. */
    EXACT,
    /** The paper's algorithm. */
    DECOMPOSITION,
    /** Searches, then raises the lower bound as far as a relaxation goes. */
    BOUND;

    /** Whether a call that ends without a proof has to say why. */
    public boolean promisesProof() {
        return this == EXACT || this == DECOMPOSITION;
    }

    /** Whether the paper's approximation scheme runs, which proves something of the windows at epsilon 0 only. */
    public boolean approximates(Problem problem) {
        return this == DECOMPOSITION
                && !problem.windows().sameAs(problem.counts().exactWindows());
    }
}
