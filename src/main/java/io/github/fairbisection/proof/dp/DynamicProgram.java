package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.QuickBound;
import io.github.fairbisection.proof.Relaxed;
import io.github.fairbisection.proof.decomposition.MinFill;
import io.github.fairbisection.run.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic program of Inamdar, Lokshtanov, Saurabh and Surianarayanan, Parameterized Complexity of Fair Bisection.
 * It raises a limit k on the cut step by step, and for each k makes a <em>pass</em>: it contracts, decomposes and fills
 * the tables. Each finished pass adds a split or a bound to the {@link Proof}.
 *
 * <p>With exact counts it finds the minimum, in time f(k) n^O(c) for c groups. With {@link Rounding} it finds a fair
 * split that cuts no more than any <em>exactly fair</em> one, which is one that is fair at {@code epsilon: 0}, in time
 * f(k) (c/ε)^O(c) n^O(1) where the tree is shallow or made so.
 *
 * <p>The public methods throw what the budget and its run's memory throw, and {@link OutOfReachException}. Called
 * again, they go on from the proof's bound.
 */
public final class DynamicProgram implements Prover {
    /**
     * If a split is known, k starts at no less than its cut divided by this, so that tiny weights do not cause many
     * passes.
     */
    private static final int FIRST_FRACTION = 1 << 12;

    private final Problem problem;
    private final Proof proof;

    private final Tuning tuning;
    private final Statistics statistics = new Statistics();
    private final long leastWeight;

    /** The limit on the cut, and the work allowed, in the last pass that {@link #proveAtOnce} tried. */
    private long triedCut = -1;

    private long triedWork;

    public DynamicProgram(Problem problem, Proof proof, Tuning tuning) {
        Relaxed counts = Relaxed.withoutSums(problem);
        this.problem = counts.problem();
        this.proof = counts.viewOf(proof);

        this.tuning = tuning;
        this.leastWeight = QuickBound.leastWeight(problem.graph());
    }

    @Override
    public void prove(Budget budget) {
        prove(true, budget);
    }

    Statistics statistics() {
        return statistics;
    }

    /**
     * Completes the proof with exact counts.
     *
     * @param insists whether to go on where both k and the width are large, as the paper does
     */
    public void prove(boolean insists, Budget budget) {
        while (!proof.isComplete()) {
            proveUpTo(nextCut(proof.lowerBound()), insists, budget);
        }
    }

    /**
     * Completes the proof in a single pass with exact counts, at the largest cut still worth looking for. It does
     * nothing if a pass with the same limit on the cut was already tried with at least as much work.
     */
    public void proveAtOnce(Budget budget) {
        if (proof.ceiling() != triedCut || budget.left() > triedWork) {
            triedCut = proof.ceiling();
            triedWork = budget.left();
            proveUpTo(triedCut, false, budget);
        }
    }

    /** Calls {@link #proveAtOnce} if the graph has a decomposition into small bags, and else does nothing. */
    public void proveIfNarrow(Budget budget) {
        Graph graph = problem.graph();
        int smallBag = tuning.smallBag(problem.sides());
        if (graph.arcCount() / 2 < (long) smallBag * graph.nodeCount()
                && MinFill.of(graph, smallBag - 1, budget).largestBag() <= smallBag) {
            proveAtOnce(budget);
        }
    }

    /**
     * Runs one pass with exact counts. It finds the best split if its cut is at most {@code maxCut}, and otherwise
     * proves that every fair split cuts more.
     */
    private void proveUpTo(long maxCut, boolean insists, Budget budget) {
        try (Ledger ledger = new Ledger(budget.run())) {
            Instance instance = prepare(problem.windows(), maxCut, insists, false, ledger, budget);
            Workspace space = workspace(instance, problem.windows(), null, maxCut, ledger, budget);
            long start = budget.spent();
            LagrangianBounds bounds = bounds(space, problem.windows());
            if (bounds == null) {
                proof.offer(Pass.run(problem, space, smallBag(), null).split());
            } else {
                new Branching(problem, proof, space, bounds, tuning).run(budget.spent() - start);
            }
            proof.raiseLowerBound(maxCut + 1);
        }
    }

    /**
     * Runs the paper's approximation scheme until no split that is fair at {@code epsilon: 0} can beat the best split.
     */
    public void certify(Budget budget) {
        while (!proof.isCertified()) {
            certifyUpTo(nextCut(proof.exactBound()), budget);
        }
    }

    /**
     * Runs passes with rounded counts for cuts up to {@code maxCut}, and halves the rounding step δ after each. It
     * stops once no entry of the root both beats the best split and may stand for an exactly fair split. A small enough
     * δ rounds nothing, so the loop ends.
     */
    private void certifyUpTo(long maxCut, Budget budget) {
        Windows exact = problem.counts().exactWindows();
        try (Ledger ledger = new Ledger(budget.run())) {
            Instance instance = prepare(exact, maxCut, true, true, ledger, budget);
            double coarseness = tuning.coarseness();
            while (proof.exactBound() <= Math.min(maxCut, proof.ceiling())) {
                try (Ledger tables = new Ledger(budget.run())) {
                    long cut = Math.min(maxCut, proof.ceiling());
                    Rounding rounding = new Rounding(problem, instance.columns(), coarseness, cutsFew(cut), tables);
                    Workspace space =
                            workspace(instance, exact, rounding.mergesCounts() ? rounding : null, cut, tables, budget);
                    Pass pass = Pass.run(problem, space, smallBag(), bounds(space, exact));
                    proof.offer(pass.split());
                    proof.raiseExactBound(pass.bound());
                }
                coarseness /= 2;
            }
        }
    }

    /**
     * The limit k on the cut for the next pass: 1.5 times the last k that failed, or the largest cut still worth
     * looking for if that is within 20% of this value.
     */
    private long nextCut(long bound) {
        if (bound == 0) {
            return 0;
        }
        long ceiling = proof.ceiling();
        long first = Math.max(leastWeight, proof.best() == null ? 0 : ceiling / FIRST_FRACTION);
        long next = Math.max(Math.max(first, bound), bound - 1 + (bound - 1) / 2);
        return ceiling - next <= next / 5 ? ceiling : next;
    }

    /** Whether a cut of this weight has so few edges that work exponential in their number is cheap. */
    public boolean cutsFew(long maxCut) {
        return maxCut / leastWeight <= Planner.FEW_CUTS;
    }

    private Instance prepare(
            Windows windows, long maxCut, boolean insists, boolean rounds, Ledger ledger, Budget budget) {
        budget.run().progress("decomposing", 0);
        Columns columns = new Columns(problem.groups(), windows, budget);
        Quotient contracted = tuning.contracts()
                ? FlowContraction.of(problem.graph(), maxCut, ledger, budget)
                : Quotient.identity(problem.graph());
        Planner planner = new Planner(contracted.graph(), problem.sides(), tuning, budget, statistics);
        Plan plan = planner.choose(maxCut, insists, rounds);
        if (rounds) {
            plan = planner.forRounding(plan, cutsFew(maxCut));
        }
        return new Instance(problem, windows, columns, contracted, plan, ledger, budget);
    }

    private Workspace workspace(
            Instance instance,
            Windows windows,
            @Nullable Rounding rounding,
            long maxCut,
            Ledger ledger,
            Budget budget) {
        budget.run().progress("proving", 0);
        Limits limits = new Limits(instance.columns(), windows);
        return new Workspace(instance, limits, rounding, maxCut, new BackPointers(ledger), ledger, budget, statistics);
    }

    /**
     * The Lagrangian bounds for a pass, or null if they would cost more than they save. They do so when few edges can
     * be cut and the pass uses rounding or a {@link Splitter}.
     */
    private @Nullable LagrangianBounds bounds(Workspace space, Windows windows) {
        Instance instance = space.instance();
        boolean pays = !cutsFew(space.maxCut()) || (space.rounding() == null && instance.hasSmallBags(tuning));
        return tuning.prunes() && pays && !instance.hasClashingPins() ? LagrangianBounds.of(space, windows) : null;
    }

    private int smallBag() {
        return tuning.smallBag(problem.sides());
    }
}
