package io.github.fairbisection.proof;

import io.github.fairbisection.run.Budget;

/**
 * A way to add to a {@link Proof}, which it is given when it is made. A prover that does not model every
 * constraint works on a {@link Relaxed} problem and its view of the proof, so that it gives a bound and nothing else.
 */
public interface Prover extends AutoCloseable {

    /**
     * Adds to the proof, and returns when that is complete or when it can add no more. Called again after its budget
     * ran out, it goes on from what it and the proof know.
     *
     * @throws io.github.fairbisection.run.BudgetException if the work or the time runs out
     * @throws io.github.fairbisection.run.MemoryLimitException if memory is refused
     * @throws OutOfReachException if it sees that it cannot finish
     */
    void prove(Budget budget);

    /** Gives back the memory that it keeps between turns. */
    @Override
    default void close() {}
}
