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
     * @param temperature how large a loss to accept readily at first, in the nodes' loss scales
     * @param tightness the factor by which the penalty coefficients are multiplied at the end
     * @param learningRate how fast multipliers adapt, from 0 to 1; see {@link Objective#update}
     */
    record Allowance(double work, double temperature, double tightness, double learningRate) {
        Allowance times(double share) {
            return new Allowance(share * work, temperature, tightness, learningRate);
        }
    }

    /** Returns the work that it spent. */
    long refine(Objective objective, Allowance allowance, SplittableRandom random);
}
