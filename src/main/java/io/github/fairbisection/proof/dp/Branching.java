package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;

/**
 * Runs a pass of the dynamic program with exact counts, and branches on nodes where the tables would be large.
 * <p>{@link LagrangianBounds} cannot tell a fair split from an average of unfair splits that differ on large regions.
 * Pinning a node of such a region removes the average. So if the tables take more work than the bounds did, one node is
 * put on each side in turn and the bounds are tightened again. Usually the bounds then rule the branch out. <p>Every
 * split lies in some branch, so the result equals that of a pass without branching. The work allowed for tables grows
 * with the number of branches, so the time stays polynomial in the time of such a pass.
 */
final class Branching {
    /**
     * The tables are allowed at least this much work before the first branching, so that an easy pass never branches.
     */
    private static final long LEAST_TABLE_WORK = 3_000_000;

    /** In a branch, the tables may take (1 + earlier branches / this number) times the work that its bounds took. */
    private static final int BRANCHES_PER_SHARE = 16;

    private final Problem problem;
    private final Proof proof;
    private final Workspace space;
    private final LagrangianBounds bounds;
    private final Tuning tuning;

    /**
     * At {@code node * sides + side}, the <em>gain</em> of putting the node on the side: how far that raises the
     * relaxations' bounds towards their limits.
     */
    private final float[] gains;

    private long branches;

    Branching(Problem problem, Proof proof, Workspace space, LagrangianBounds bounds, Tuning tuning) {
        this.problem = problem;
        this.proof = proof;
        this.space = space;
        this.bounds = bounds;
        this.tuning = tuning;
        int choices = Math.multiplyExact(space.instance().graph().nodeCount(), space.sides());
        space.ledger().hold((long) Float.BYTES * choices);
        gains = new float[choices];
    }

    /** Offers the proof the best split that cuts at most k, if there is one. */
    void run(long workSoFar) {
        if (!bounds.rulesOutAll() && !fillTables(tuning.tableShare() * Math.max(LEAST_TABLE_WORK, workSoFar))) {
            bounds.addSurpluses();
            explore();
        }
    }

    private void explore() {
        long start = space.budget().spent();
        bounds.lowerTo(maxCut());
        bounds.tighten(gains);
        space.statistics().branches++;
        if (bounds.rulesOutAll()) {
            return;
        }
        int node = mostTelling();
        long work = (space.budget().spent() - start) * (1 + branches++ / BRANCHES_PER_SHARE);
        if (fillTables(node < 0 ? Long.MAX_VALUE : tuning.tableShare() * work)) {
            return;
        }
        long bytes = (long) Integer.BYTES * space.instance().tree().bagCount();
        space.ledger().hold(bytes);
        int[] saved = bounds.splits().save();
        for (int side = 0; side < space.sides() && maxCut() >= 0; side++) {
            bounds.splits().pin(node, side);
            explore();
            bounds.splits().restore(saved);
        }
        space.ledger().drop(bytes);
    }

    private long maxCut() {
        return Math.min(space.maxCut(), proof.ceiling());
    }

    /**
     * The node to branch on: the one with the largest product of its gains over all sides, or -1 if none is positive.
     */
    private int mostTelling() {
        int best = -1;
        double most = 0;
        for (int node = 0; node < gains.length / space.sides(); node++) {
            double score = 1;
            for (int side = 0; side < space.sides(); side++) {
                score *= gains[node * space.sides() + side];
            }
            if (score > most) {
                most = score;
                best = node;
            }
        }
        return best;
    }

    /**
     * Tries to fill the tables within the given work, and returns whether it finished. If the budget of the whole pass
     * runs out, the {@link BudgetException} goes on to the caller.
     */
    private boolean fillTables(long work) {
        Budget budget = space.budget();
        Budget trial = new Budget(budget.run(), Math.min(work, budget.left()));
        try (Ledger ledger = new Ledger(budget.run())) {
            Workspace own = space.forTables(maxCut(), ledger, trial);
            proof.offer(Pass.run(problem, own, tuning.smallBag(space.sides()), bounds)
                    .split());
            return true;
        } catch (BudgetException e) {
            if (trial.spent() <= work) {
                throw e;
            }
            return false;
        } finally {
            budget.spend(trial.spent());
        }
    }
}
