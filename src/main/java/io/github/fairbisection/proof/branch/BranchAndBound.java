package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.sdp.TooLargeException;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least cut of any problem, or proves that it has no answer, by trying each side for one node after another
 * (Land and Doig, 1960). It models every window, rule and item.
 *
 * <p>A branch ends when a constraint or a proven bound rules out a cut below the best one known. The time is
 * exponential at worst. It does not depend on the graph's width, and hardly on the size of the cut. Each call of
 * {@link #prove} is a <em>turn</em>. The open branches are kept between turns, and the least of their bounds goes to
 * the proof whenever a turn ends.
 */
public final class BranchAndBound implements Prover {
    /** With at most this many ways to complete a branch, trying them is quicker than a semidefinite relaxation. */
    static final double FEW_COMPLETIONS = 1 << 12;

    private final Problem problem;
    private final Proof proof;
    private final int fewNodes;
    private @Nullable Frontier frontier;

    public BranchAndBound(Problem problem, Proof proof) {
        this(problem, proof, FEW_COMPLETIONS);
    }

    BranchAndBound(Problem problem, Proof proof, double fewCompletions) {
        this.problem = problem;
        this.proof = proof;
        fewNodes = (int) (Math.log(fewCompletions) / Math.log(problem.sides()));
    }

    @Override
    public void prove(Budget budget) {
        if (proof.isComplete()) {
            return;
        }
        Frontier open = frontier == null ? new Frontier(budget.run()) : frontier;
        frontier = open;
        try (Reservation memory = budget.run().reserve(0)) {
            new Exploration(problem, proof, open, fewNodes, budget, memory).run();
        } catch (TooLargeException e) {
            throw new OutOfReachException("the graph is too large for branch and bound");
        } finally {
            proof.raiseLowerBound(open.leastBound());
        }
    }

    @Override
    public void close() {
        if (frontier != null) {
            frontier.close();
            frontier = null;
        }
    }
}
