package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.conflict.CompleteSearch;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.Preset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether a problem has a fair split, as far as its searches show: the best fair split, the nearest unfair one, or a proof that none is fair. */
final class Feasibility implements AutoCloseable {
    private final Problem problem;
    private final Options options;
    private final Proof proof;
    private final Run run;
    private final CompleteSearch complete;

    /** The fair split that cuts least, even if it cuts more than the limit. */
    private @Nullable Split best;

    private int @Nullable [] attempt;
    private boolean isRefutedByFlow;

    Feasibility(Problem problem, Options options, Proof proof, Run run) {
        this.problem = problem;
        this.options = options;
        this.proof = proof;
        this.run = run;
        this.complete = new CompleteSearch(problem, proof, run);
    }

    /** Takes the result of a search, fair or not. */
    void offerAttempt(int[] sides) {
        attempt = sides;
        complete.startFrom(sides);
        offer(sides);
    }

    /** Keeps a split if it is fair and cuts less than all before it. */
    void offer(int[] sides) {
        if (problem.admits(sides)) {
            Split split = Split.of(problem, sides);
            run.found(split.cut());
            best = best == null || split.cut() < best.cut() ? split : best;
            requireAgreement();
            proof.offer(split);
        }
    }

    /**
     * Runs the complete search from a split, unless a fair one is known.
     *
     * @return a fair split if there is one, else one that obeys the rules if there is that, else the given one
     */
    int[] searchCompletely(int[] nearest, long work) {
        if (best == null) {
            complete.startFrom(nearest);
            Budget.attempt(run, work, complete::prove);
            offer(complete.split());
        }
        return best != null ? best.sides() : Objects.requireNonNullElse(complete.withinRules(), nearest);
    }

    long briefWork() {
        return (long) (Preset.BRIEF_WORK + Preset.BRIEF_ROUNDS * (double) complete.workPerRound());
    }

    /** The work of a longer complete search, and of shrinking a conflict. */
    long longWork() {
        return briefWork() + (long) Preset.of(options.effort(), problem.sides()).completeWork();
    }

    /** Notes that a maximum flow has proven that no split meets the pins and the counts. */
    void refuteByFlow() {
        isRefutedByFlow = true;
        requireAgreement();
        proof.complete();
    }

    private void requireAgreement() {
        if (isRefuted() && (best != null || proof.best() != null)) {
            throw Fault.ofProof();
        }
    }

    /** Whether it is proven that no split is fair, whatever it cuts. */
    boolean isRefuted() {
        return isRefutedByFlow || complete.hasRefuted();
    }

    /** Whether {@code widen} may return the split that comes nearest to a fair one. */
    boolean mayWiden() {
        return options.widen() && !complete.hasRefutedTheRules();
    }

    @Override
    public void close() {
        complete.close();
    }

    CompleteSearch complete() {
        return complete;
    }

    @Nullable
    Split best() {
        return best;
    }

    /** The split that came nearest to being an answer, where one that obeys the rules counts as nearer. */
    int[] nearest() {
        int[] searched = best == null ? Objects.requireNonNull(attempt) : best.sides();
        return problem.obeysRules(searched) ? searched : Objects.requireNonNullElse(complete.withinRules(), searched);
    }
}
