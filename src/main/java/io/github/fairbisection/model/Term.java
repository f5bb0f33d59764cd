package io.github.fairbisection.model;

import io.github.fairbisection.model.constraint.Formula;

/** One part of the cut. No term is ever negative, so a prover that leaves one out still proves a lower bound. */
public sealed interface Term permits Graph, Items, NegativeTies {
    /** Collects what a term may cost. */
    @FunctionalInterface
    interface Charges {
        /** Returns a new literal, which costs the weight if it is true. */
        int add(long weight);
    }

    /** The name of the procedure's argument or key from which this term comes. */
    String key();

    /** What this term adds to the cut of a split. */
    long cut(int[] sides, int sideCount);

    /** The most that this term can add to the cut of any split. */
    long largestCut(int sideCount);

    /**
     * Adds clauses that force literals from {@code charges} to be true, whose weights add up to at least this term's
     * cut.
     */
    void encode(Formula formula, Charges charges);
}
