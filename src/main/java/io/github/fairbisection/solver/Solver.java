package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.QuickBound;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.Preset;
import org.jspecify.annotations.Nullable;

/**
 * The one way in to the solvers. Every method searches before it proves, since a good split leaves less to rule out.
 * The status is read off the {@link Proof} and from nothing else.
 */
public final class Solver {
    private final Problem problem;
    private final Options options;
    private final Run run;
    private final Proof proof;
    private final Feasibility feasibility;
    private final Schedules schedules;
    private @Nullable Effort lastEffort;

    private Solver(Problem problem, Options options, Run run) {
        this.problem = problem;
        this.options = options;
        this.run = run;
        this.proof = new Proof(problem);
        this.feasibility = new Feasibility(problem, options, proof, run);
        this.schedules = new Schedules(problem, proof, options, feasibility, effort -> search(effort, 1));
    }

    /**
     * Ends with an outcome at the time limit, and where a proof's tables do not fit. Throws if the run is terminated,
     * and {@link MemoryLimitException} if not even the search fits.
     */
    public static Outcome solve(Problem problem, Options options, Run run) {
        Solver solver = new Solver(problem, options, run);
        return run.keepingThreads(() -> {
            try (solver.feasibility) {
                return solver.explain(solver.attempt(options.seedSplit()));
            }
        });
    }

    /** Searches and proves. A given split that is an answer already goes first, so that only a smaller cut replaces it. */
    private ProofSchedule.Report attempt(int @Nullable [] given) {
        new QuickBound(problem, proof, run).prove(Budget.unlimited(run));
        if (given != null) {
            feasibility.offer(given.clone());
        }
        options.starts().forEach(feasibility::offer);
        if (proof.best() == null || (!proof.isComplete() && !run.expired())) {
            boolean isBrief = schedules.hasQuickProof() && options.seedSplit() == null;
            search(isBrief ? Effort.FAST : options.effort(), isBrief ? schedules.quickSearchShare() : 1);
        }
        try (schedules) {
            return schedules.ofMethod().run(proof, run);
        }
    }

    /** Runs a share of an effort's cycles. It does nothing if the last search had all cycles of the same effort. */
    private void search(Effort effort, double share) {
        if (effort != lastEffort) {
            lastEffort = share < 1 ? null : effort;
            Search.run(problem, options, Preset.of(effort, problem.sides()).times(share), feasibility, run);
        }
    }

    private Outcome explain(ProofSchedule.Report report) {
        Split widened = null;
        Reasons.NoSplit noSplit = null;
        if (proof.best() == null) {
            noSplit = whyNoSplit();
            widened = options.widen() && noSplit.rulesCanHold() ? widen() : null;
        }
        Split best = proof.best();
        long certain = Math.min(proof.lowerBound(), best == null ? problem.largestCut() : best.cut());
        Reasons reasons = new Reasons(
                best == null ? noSplit : null, report.hindrances(), proof.exactBound(), certain, run.timedOut());
        if (best == null && widened != null) {
            return new Outcome(Status.WIDENED, Method.MULTILEVEL, widened, 0, reasons);
        }
        long lowerBound = feasibility.isRefuted() ? 0 : Math.max(certain, schedules.randomisedBound());
        return new Outcome(status(), creditedMethod(report.hadTurns()), best, lowerBound, reasons);
    }

    private Reasons.NoSplit whyNoSplit() {
        Conflict conflict = null;
        if (proof.isComplete()) {
            feasibility.complete().startFrom(feasibility.nearest());
            conflict = feasibility.complete().conflict(run, feasibility.longWork());
        }
        int[] nearest = feasibility.nearest();
        return new Reasons.NoSplit(conflict, Split.of(problem, nearest), problem.obeysRules(nearest));
    }

    /**
     * Solves the problem again within windows that admit the nearest split. If the cut then passes {@code maxCut}, all
     * windows get a further margin, which doubles until it does not. It returns null if even no windows leave a split.
     */
    private @Nullable Split widen() {
        int[] nearest = feasibility.nearest();
        Method method = options.method() == Method.MULTILEVEL ? Method.MULTILEVEL : Method.AUTO;
        Options inner = new Options(
                method, options.effort(), options.randomSeed(), options.seedSplit(), options.starts(), false);
        Split widened = run.expired() && problem.cut(nearest) <= problem.maxCut() ? Split.of(problem, nearest) : null;
        for (long margin = problem.admits(nearest) ? 1 : 0;
                widened == null && margin / 2 < problem.nodeCount() && !run.expired();
                margin = Math.max(1, 2 * margin)) {
            try (Reservation memory = run.reserve(0)) {
                Solver wider = new Solver(new Widening(problem, nearest).by(margin, memory), inner, run);
                try (wider.feasibility) {
                    wider.attempt(nearest);
                }
                widened = wider.proof.best();
            }
        }
        if (widened != null) {
            // It may turn out to be fair, and is then an ordinary answer.
            feasibility.offer(widened.sides());
        }
        return widened;
    }

    private Status status() {
        boolean certified = options.method().approximates(problem) && proof.isCertified();
        if (proof.best() != null) {
            return proof.isComplete() ? Status.OPTIMAL : certified ? Status.APPROXIMATE : Status.FEASIBLE;
        }
        return proof.isComplete() ? Status.INFEASIBLE : certified ? Status.NO_EXACT_SPLIT : Status.UNKNOWN;
    }

    /** The search gets the credit, unless a prover gave the status, the split or the bound that was asked for. */
    private Method creditedMethod(boolean proversRan) {
        Method method = options.method();
        Split best = proof.best();
        Split searched = feasibility.best();
        boolean beatsSearch = best != null && (searched == null || best.cut() < searched.cut());
        boolean contributed = beatsSearch || status().isProven() || method == Method.BOUND;
        if (!contributed || !(proversRan || method.promisesProof())) {
            return Method.MULTILEVEL;
        }
        return method == Method.AUTO ? Method.EXACT : method;
    }
}
