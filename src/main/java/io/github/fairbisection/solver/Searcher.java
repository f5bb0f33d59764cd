package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.conflict.CompleteSearch;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.Oracle;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.Search;
import io.github.fairbisection.solver.ProofSchedule.Turn;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the search, lends it the complete search, and keeps what the two have found. */
final class Searcher implements Oracle, AutoCloseable {
    /** The work of a brief complete search: some milliseconds, and so many rounds on a large graph. */
    private static final long BRIEF_WORK = 3_000_000;

    private static final long BRIEF_ROUNDS = 40;

    private final Problem problem;
    private final Options options;
    private final Proof proof;
    private final Run run;
    private final CompleteSearch complete;

    /** The fair split that cuts least, even if it cuts more than the limit. */
    private @Nullable Split best;

    private int @Nullable [] attempt;
    private boolean isRefutedByFlow;
    private @Nullable Effort lastEffort;

    Searcher(Problem problem, Options options, Proof proof, Run run) {
        this.problem = problem;
        this.options = options;
        this.proof = proof;
        this.run = run;
        this.complete = new CompleteSearch(problem, proof, run);
    }

    /** Runs a share of an effort's cycles. It does nothing if the last search had all cycles of the same effort. */
    void search(Effort effort, double share) {
        if (effort != lastEffort) {
            lastEffort = share < 1 ? null : effort;
            Preset preset = Preset.of(effort, problem.sides());
            attempt = Search.run(
                    problem,
                    options.seedSplit(),
                    options.starts(),
                    preset.withCycles(share * preset.cycles()),
                    options.randomSeed(),
                    this,
                    run);
            complete.startFrom(attempt);
            offer(attempt);
            run.progress("searching", 1);
        }
    }

    /** A search as a turn among the provers. A proof takes far longer for each edge that the best split cuts too many. */
    Turn turn(Effort effort) {
        return Turn.trial(budget -> search(effort, 1), ProofSchedule.UNLIMITED);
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

    @Override
    public int[] improve(int[] nearest, boolean persists) {
        if (best == null) {
            complete.startFrom(nearest);
            Budget.attempt(run, work(persists), complete::prove);
            offer(complete.split());
        }
        return best != null ? best.sides() : Objects.requireNonNullElse(complete.withinRules(), nearest);
    }

    /** The work for the complete search, and for shrinking a conflict. */
    long work(boolean persists) {
        long brief = BRIEF_WORK + BRIEF_ROUNDS * complete.workPerRound();
        long factor = switch (options.effort()) {
            case FAST -> 3;
            case DEFAULT -> 10;
            case STRONG -> 100;
        };
        return persists ? brief + factor * BRIEF_WORK : brief;
    }

    @Override
    public void noteNoSplit() {
        isRefutedByFlow = true;
        requireAgreement();
        proof.complete();
    }

    private void requireAgreement() {
        if (isRefuted() && (best != null || proof.best() != null)) {
            throw Fault.ofProof();
        }
    }

    @Override
    public Prospect prospect() {
        if (!isRefuted()) {
            return Prospect.OPEN;
        }
        return options.widen() && !complete.hasRefutedTheRules() ? Prospect.NEAREST : Prospect.NONE;
    }

    /** Whether it is proven that no split is fair, whatever it cuts. */
    boolean isRefuted() {
        return isRefutedByFlow || complete.hasRefuted();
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
