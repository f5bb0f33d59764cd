package io.github.fairbisection.solver;

import io.github.fairbisection.decomposition.MinFill;
import io.github.fairbisection.exact.OutOfReachException;
import io.github.fairbisection.exact.Proof;
import io.github.fairbisection.exact.Prover;
import io.github.fairbisection.exact.Tuning;
import io.github.fairbisection.model.Budget;
import io.github.fairbisection.model.BudgetException;
import io.github.fairbisection.model.MemoryLimitException;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import org.jspecify.annotations.Nullable;

/** Decides which prover runs, and with how much work. Each adds to one {@link Proof}, and may end without finishing. */
final class Proving {
    /** The work of an attempt that must not be felt: some tens of milliseconds. */
    private static final long BRIEF_WORK = 10_000_000;

    private final Problem problem;
    private final Proof proof;
    private final Run run;
    private @Nullable String hindrance;

    Proving(Problem problem, Proof proof, Run run) {
        this.problem = problem;
        this.proof = proof;
        this.run = run;
    }

    /** What stopped the dynamic program for good, as a clause; null if nothing but work or time did. */
    @Nullable
    String hindrance() {
        return hindrance;
    }

    /** A first attempt for a method that will try harder if this fails. */
    void briefly(Method method) {
        attempt(() -> prover().prove(method == Method.DECOMPOSITION, new Budget(run, BRIEF_WORK)));
        hindrance = null;
    }

    /** For {@code auto}. */
    void ifCheap() {
        Budget budget = new Budget(run, BRIEF_WORK);
        if (problem.graph().arcCount() < 1000) {
            attempt(() -> {
                if (MinFill.of(problem.graph(), 8, budget).largestBag() <= 9) {
                    prover().prove(false, budget);
                }
            });
        }
    }

    /** For {@code exact}. */
    void byAnyMeans() {
        attempt(() -> prover().prove(false, Budget.unlimited(run)));
    }

    /** For {@code decomposition}. */
    void byThePaper(boolean approximates) {
        Budget budget = Budget.unlimited(run);
        attempt(approximates ? () -> prover().certify(budget) : () -> prover().prove(true, budget));
    }

    private Prover prover() {
        return new Prover(problem, proof, Tuning.DEFAULT);
    }

    private void attempt(Runnable program) {
        try {
            program.run();
        } catch (BudgetException e) {
            hindrance = null;
        } catch (MemoryLimitException e) {
            hindrance = "the tables of the dynamic program outgrew the memory that this call may use";
        } catch (OutOfReachException e) {
            hindrance = e.getMessage();
        }
    }
}
