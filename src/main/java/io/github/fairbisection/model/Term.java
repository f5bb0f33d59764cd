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

    /** The argument or key that gives rise to it. */
    String key();

    /** What it adds to the cut of a split. */
    long cut(int[] sides, int sideCount);

    /** The most that it can add. */
    long largestCut(int sideCount);

    /** Adds clauses under which a split pays at least what it cuts. */
    void encode(Formula formula, Charges charges);
}
