package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.QuickBound;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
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
    private final Searcher searcher;
    private final Schedules schedules;

    private Solver(Problem problem, Options options, Run run) {
        this.problem = problem;
        this.options = options;
        this.run = run;
        this.proof = new Proof(problem);
        this.searcher = new Searcher(problem, options, proof, run);
        this.schedules = new Schedules(problem, proof, options, searcher);
    }

    /**
     * Ends with an outcome at the time limit, and where a proof's tables do not fit. Throws if the run is terminated,
     * and {@link MemoryLimitException} if not even the search fits.
     */
    public static Outcome solve(Problem problem, Options options, Run run) {
        Solver solver = new Solver(problem, options, run);
        return run.keepingThreads(() -> {
            try (solver.searcher) {
                solver.presolve(options.seedSplit());
                solver.search();
                return solver.explain(solver.prove());
            }
        });
    }

    /** The best answer that it finds, given a fair split that may cut too much. It explains nothing. */
    static @Nullable Split improve(Problem problem, int[] fair, Options options, Run run) {
        Solver solver = new Solver(problem, options, run);
        try (solver.searcher) {
            solver.presolve(fair);
            solver.search();
            solver.prove();
            return solver.proof.best();
        }
    }

    /** A given split that is an answer already goes first, so that only a smaller cut replaces it. */
    private void presolve(int @Nullable [] given) {
        new QuickBound(problem, proof, run).prove(Budget.unlimited(run));
        if (given != null) {
            searcher.offer(given.clone());
        }
        options.starts().forEach(searcher::offer);
    }

    private void search() {
        if (proof.best() == null || (!proof.isComplete() && !run.expired())) {
            boolean isBrief = schedules.hasQuickProof() && options.seedSplit() == null;
            searcher.search(isBrief ? Effort.FAST : options.effort(), isBrief ? schedules.quickSearchShare() : 1);
        }
    }

    private ProofSchedule.Report prove() {
        try (schedules) {
            return schedules.ofMethod().run(proof, run);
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
        long lowerBound = searcher.isRefuted() ? 0 : Math.max(certain, schedules.randomisedBound());
        return new Outcome(status(), creditedMethod(report.hadTurns()), best, lowerBound, reasons);
    }

    private Reasons.NoSplit whyNoSplit() {
        Conflict conflict = null;
        if (proof.isComplete()) {
            searcher.complete().startFrom(searcher.nearest());
            conflict = searcher.complete().conflict(run, searcher.work(true));
        }
        int[] nearest = searcher.nearest();
        return new Reasons.NoSplit(conflict, Split.of(problem, nearest), problem.obeysRules(nearest));
    }

    /** The widened split may turn out to be fair, and is then an ordinary answer. */
    private @Nullable Split widen() {
        Split widened = new Widening(problem, searcher.nearest(), run).split(options);
        if (widened != null) {
            searcher.offer(widened.sides());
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
        Split searched = searcher.best();
        boolean beatsSearch = best != null && (searched == null || best.cut() < searched.cut());
        boolean contributed = beatsSearch || status().isProven() || method == Method.BOUND;
        if (!contributed || !(proversRan || method.promisesProof())) {
            return Method.MULTILEVEL;
        }
        return method == Method.AUTO ? Method.EXACT : method;
    }
}
