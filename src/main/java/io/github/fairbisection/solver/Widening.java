package io.github.fairbisection.solver;

import io.github.fairbisection.model.Balance;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.branch.BranchAndBound;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.ProofSchedule.Turn;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks branch and bound, briefly, what wider windows would allow. It is for small problems on whose rules the search
 * has failed: it tells whether the rules contradict each other, and else finds a split that obeys them.
 */
final class Widening {
    /** The work for each set of windows: some milliseconds. */
    private static final long WORK = 2_000_000;

    private final Problem problem;
    private final Run run;

    /** What is known of the problem without windows and without its limit on the cut. */
    private final Proof unbounded;

    Widening(Problem problem, Run run) {
        this.problem = problem;
        this.run = run;
        unbounded = attempt(widened(problem.nodeCount()).withBalances(List.of()).withMaxCut(Problem.NO_MAX_CUT));
    }

    /** Whether it is proven that no split obeys the pins and the rules. */
    boolean rulesContradict() {
        return unbounded.isComplete() && unbounded.best() == null;
    }

    /** A split that obeys the pins and the rules, in windows whose margin doubles until one is found; or null. */
    @Nullable
    Split nearestSplit() {
        for (long margin = 1; unbounded.best() != null && margin < problem.nodeCount(); margin *= 2) {
            Split split = attempt(widened((int) margin)).best();
            if (split != null) {
                return split;
            }
        }
        return unbounded.best();
    }

    private Proof attempt(Problem wider) {
        Proof proof = new Proof(wider);
        try (BranchAndBound prover = new BranchAndBound(wider, proof)) {
            new ProofSchedule(List.of(Turn.trial(prover, WORK))).run(proof, run);
        }
        return proof;
    }

    /** The problem with each window wider at both ends by so many nodes, or average amounts. */
    private Problem widened(int margin) {
        IdentityHashMap<Windows.Row, Windows.Row> wider = new IdentityHashMap<>();
        Windows.Row[] rows = new Windows.Row[problem.windows().all() + 1];
        Arrays.setAll(rows, group -> wider.computeIfAbsent(problem.windows().row(group), row -> widened(row, margin)));
        Windows windows = new Windows(rows);
        return new Problem(
                problem.graph(),
                problem.groups(),
                problem.shares(),
                windows,
                windows,
                problem.pins(),
                problem.maxCut(),
                problem.balances().stream()
                        .map(balance -> widened(balance, margin))
                        .toList(),
                problem.rules(),
                problem.items());
    }

    private Windows.Row widened(Windows.Row row, int margin) {
        run.poll();
        int nodeCount = problem.nodeCount();
        return new Windows.Row(
                Arrays.stream(row.min())
                        .map(min -> Math.max(0, Math.min(min, nodeCount) - margin))
                        .toArray(),
                Arrays.stream(row.max())
                        .map(max -> Math.min(max, nodeCount - margin) + margin)
                        .toArray());
    }

    private static Balance widened(Balance balance, int margin) {
        long[] amounts = balance.amounts();
        long step = Arrays.stream(amounts).map(Math::abs).sum() / Math.max(1, amounts.length) * margin;
        return new Balance(
                balance.key(),
                balance.subject(),
                amounts,
                Arrays.stream(balance.min())
                        .map(min -> Math.max(min, Balance.NO_MIN + step) - step)
                        .toArray(),
                Arrays.stream(balance.max())
                        .map(max -> Math.min(max, Balance.NO_MAX - step) + step)
                        .toArray(),
                balance.slack());
    }
}
