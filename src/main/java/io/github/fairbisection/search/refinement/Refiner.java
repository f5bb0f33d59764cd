package io.github.fairbisection.search.refinement;

import java.util.SplittableRandom;

/**
 * A local search on one level. It moves nodes through {@link Objective#move} alone, never a pinned node and never
 * against {@link Objective#allows}. It may end on an unfair split, since the objective keeps the best fair one. It ends
 * soon once the time is up, and the same seed gives the same moves on any number of threads.
 */
@FunctionalInterface
public interface Refiner {
    /**
     * How hard to work.
     *
     * @param work about how many visits of an arc to spend
     * @param temperature how far uphill to go at first, in the nodes' loss scales
     * @param tightness the multiple of the penalty coefficients to end with
     * @param learningRate the part of the way to its gradient that a multiplier goes after a pass
     */
    record Allowance(double work, double temperature, double tightness, double learningRate) {
        Allowance times(double share) {
            return new Allowance(share * work, temperature, tightness, learningRate);
        }
    }

    /** Returns the work that it spent. */
    long refine(Objective objective, Allowance allowance, SplittableRandom random);
}
