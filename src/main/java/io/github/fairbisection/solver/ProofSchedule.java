package io.github.fairbisection.solver;

import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.Reasons.Cause;
import io.github.fairbisection.solver.Reasons.Hindrance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Provers with budgets. They take their turns in order until the proof is complete or the time is up. A prover that
 * ends for any reason but its budget loses its later turns. Budgets count work, so only the time and memory limits can
 * make two runs differ.
 *
 * @param stages each makes its turns only when it is reached, so it can go by what the earlier ones have found
 */
record ProofSchedule(List<Supplier<List<Turn>>> stages) {
    static final long UNLIMITED = Long.MAX_VALUE;

    /**
     * So much work for a prover.
     *
     * @param name calls the prover in a warning; null for a trial, whose failure needs no explanation
     */
    record Turn(Prover prover, long work, @Nullable String name) {
        static Turn trial(Prover prover, long work) {
            return new Turn(prover, work, null);
        }
    }

    /** Whether any prover had a turn, and why the named ones stopped short. */
    record Report(boolean hadTurns, List<Hindrance> hindrances) {}

    /** Takes the turns. It closes a prover that ends; the others keep their state for their owner to close. */
    Report run(Proof proof, Run run) {
        List<Hindrance> hindrances = new ArrayList<>();
        boolean hadTurns = false;
        for (Supplier<List<Turn>> stage : stages) {
            Set<Prover> ended = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Turn turn : proof.isComplete() ? List.<Turn>of() : stage.get()) {
                hadTurns = true;
                if (!proof.isComplete()
                        && !ended.contains(turn.prover)
                        && !run.expired()
                        && ends(turn, run, hindrances)) {
                    ended.add(turn.prover);
                    turn.prover.close();
                }
            }
        }
        return new Report(hadTurns, hindrances);
    }

    /** Returns false if the prover ran out of work or time, and so could go on. */
    private static boolean ends(Turn turn, Run run, List<Hindrance> hindrances) {
        Cause cause = Cause.OMITS_KEYS;
        String detail = "";
        try {
            turn.prover.prove(new Budget(run, turn.work));
        } catch (BudgetException e) {
            return false;
        } catch (MemoryLimitException | OutOfReachException e) {
            cause = e instanceof MemoryLimitException ? Cause.NO_MEMORY : Cause.OUT_OF_REACH;
            detail = String.valueOf(e.getMessage());
        }
        if (turn.name != null) {
            hindrances.add(new Hindrance(turn.name, cause, detail));
        }
        return true;
    }
}
