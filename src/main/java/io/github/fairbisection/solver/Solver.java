package io.github.fairbisection.solver;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Feasibility;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.bound.Contradiction;
import io.github.fairbisection.proof.bound.Presolve;
import io.github.fairbisection.proof.bound.QuickBound;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.Search;
import io.github.fairbisection.solver.ProofSchedule.Hindrances;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one way in to the solvers: presolve, search, prove. Every method searches before it proves, since a good split
 * leaves less to rule out. The status is read off the {@link Proof} and from nothing else.
 */
public final class Solver {
    private final Problem problem;
    private final Options options;
    private final Run run;
    private final Proof proof;
    private final Schedules schedules;
    private final Explanation explanation;

    /** The best fair split of the seed and the search, even if it cuts more than the limit. */
    private @Nullable Split searched;

    /** With {@code widen}, a split that obeys the rules and misses the windows. */
    private @Nullable Split widened;

    /** Why no split is fair, whatever it cuts; null unless a proof of that came with its own words. */
    private @Nullable Contradiction contradiction;

    private @Nullable Effort lastEffort;
    private List<String> searchReasons = List.of();
    private Hindrances hindrances = Hindrances.NONE;

    /** The method to which a proof, or a split that the search did not find, is credited. */
    private Method prover;

    private Solver(Problem problem, Options options, Run run) {
        this.problem = problem;
        this.options = options;
        this.run = run;
        this.proof = new Proof(problem);
        this.schedules = new Schedules(problem, proof, options);
        this.explanation = new Explanation(problem, options, run);
        this.prover = options.method().promisesProof() ? options.method() : Method.MULTILEVEL;
    }

    /**
     * Ends with an outcome at the time limit, and where a proof's tables do not fit. Throws if the run is terminated,
     * and {@link MemoryLimitException} if not even the search fits.
     */
    public static Outcome solve(Problem problem, Options options, Run run) {
        Solver solver = new Solver(problem, options, run);
        try (solver.schedules) {
            return solver.solve();
        }
    }

    private Outcome solve() {
        presolve();
        if (!proof.isComplete() && schedules.hasQuickProof()) {
            if (options.seedSplit() == null) {
                search(Effort.FAST, schedules.quickSearchShare());
            } else {
                search(options.effort(), 1);
            }
            prove(Method.EXACT, schedules.quickProof());
        }
        if (contradiction == null ? !proof.isComplete() || proof.best() == null : mayWiden()) {
            search(options.effort(), 1);
        }
        if (searched == null && proof.best() == null) {
            prove(Method.EXACT, schedules.secondLook());
        }
        if (!proof.isComplete() && options.method() == Method.EXACT) {
            prove(Method.EXACT, schedules.briefProof());
            searchForALongProof();
        }
        if (!proof.isComplete()) {
            Method method = options.method();
            prove(method == Method.AUTO ? Method.EXACT : method, schedules.ofMethod());
        }
        if (searched == null && proof.best() == null && widened == null) {
            lookBeyondTheWindows();
        }
        return outcome();
    }

    /** A seed that is an answer already goes first, so that only a smaller cut replaces it. */
    private void presolve() {
        Presolve presolve = new Presolve(problem, proof, options.names());
        presolve.prove(Budget.unlimited(run));
        contradiction = presolve.contradiction();
        new QuickBound(problem, proof, run).prove(Budget.unlimited(run));
        int[] seed = options.seedSplit();
        if (seed != null && Feasibility.admits(problem, seed)) {
            offer(Split.of(problem, seed.clone()));
        }
    }

    /** A proof takes far longer for each edge that the best known split cuts too many. */
    private void searchForALongProof() {
        if (!proof.isComplete() && searched != null && schedules.affordsStrongSearch() && !run.expired()) {
            try {
                search(Effort.STRONG, 1);
            } catch (MemoryLimitException e) {
                // The provers go on from the split at hand.
            }
        }
    }

    /** Runs a share of an effort's cycles. Does nothing if the last search had all of the same effort. */
    private void search(Effort effort, double share) {
        if (effort == lastEffort) {
            return;
        }
        lastEffort = share < 1 ? null : effort;
        Preset preset = Preset.of(effort, problem.sides());
        Search.Result result =
                Search.run(problem, options.request(effort), preset.withCycles(share * preset.cycles()), run);
        offer(result.split());
        widened = result.widened();
        searchReasons = result.reasons();
        if (result.impossible() && contradiction == null) {
            contradiction = new Contradiction(String.join(" ", searchReasons), true);
            proof.complete();
        }
    }

    private void offer(@Nullable Split split) {
        if (split != null && (searched == null || split.cut() < searched.cut())) {
            searched = split;
            proof.offer(split);
        }
    }

    private void prove(Method credited, ProofSchedule schedule) {
        if (!proof.isComplete() && !schedule.turns().isEmpty()) {
            hindrances = schedule.run(proof, run);
            prover = credited;
        }
    }

    /** Finds out whether the rules alone are to blame, and with {@code widen} tries for a split that obeys them. */
    private void lookBeyondTheWindows() {
        if (rulesContradict() || (problem.rules().isEmpty() && !options.widen())) {
            return;
        }
        Widening widening = new Widening(problem, run);
        if (widening.rulesContradict()) {
            contradiction = new Contradiction(explanation.ofRulesAlone(searchReasons), false);
            proof.complete();
        } else if (options.widen()) {
            widened = widening.nearestSplit();
            if (widened != null && Feasibility.admits(problem, widened.sides())) {
                proof.offer(widened);
            }
        }
    }

    private boolean rulesContradict() {
        return contradiction != null && !contradiction.involvesWindows();
    }

    private boolean mayWiden() {
        return options.widen() && !rulesContradict();
    }

    private Status status() {
        boolean certified = Schedules.approximates(options.method(), problem) && proof.isCertified();
        if (proof.best() != null) {
            return proof.isComplete() ? Status.OPTIMAL : certified ? Status.APPROXIMATE : Status.FEASIBLE;
        }
        return proof.isComplete() ? Status.INFEASIBLE : certified ? Status.NO_EXACT_SPLIT : Status.UNKNOWN;
    }

    private Outcome outcome() {
        Status status = status();
        Split best = proof.best();
        List<String> warnings = new ArrayList<>();
        if (best == null) {
            warnings.addAll(
                    contradiction == null
                            ? explanation.ofNoSplit(status, searched, searchReasons)
                            : List.of(contradiction.message()));
            if (searched == null && widened != null && widened.cut() <= problem.maxCut()) {

                return new Outcome(Status.WIDENED, Method.MULTILEVEL, widened, 0, warnings);
            }
            if (searched == null && !rulesContradict()) {
                warnings.addAll(explanation.ofWidening(widened, warnings));
            }
        }
        boolean proven = status != Status.FEASIBLE && status != Status.UNKNOWN;
        warnings.addAll(proven ? explanation.ofProof(best != null) : explanation.ofNoProof(hindrances, proof));
        boolean ownSplit = best != null && (searched == null || best.cut() < searched.cut());
        long lowerBound = Math.min(proof.lowerBound(), best == null ? problem.largestCut() : best.cut());
        if (schedules.randomisedBound() > lowerBound) {
            warnings.add(explanation.ofRandomisedBound(lowerBound));
            lowerBound = schedules.randomisedBound();
        }
        Method method = ownSplit || proven || prover == Method.BOUND ? prover : Method.MULTILEVEL;
        return new Outcome(status, method, best, contradiction == null ? lowerBound : 0, warnings);
    }
}
