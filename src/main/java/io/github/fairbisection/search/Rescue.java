package io.github.fairbisection.search;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.flat.Repair;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.SplittableRandom;

/**
 * Makes a split of the root level fair where the cycles' own repair could not. It tries the cheap and exact means
 * first: flow, then a brief complete search, then a patient repair, and then a longer complete search.
 */
final class Rescue {
    /** The repair may go on without progress for so many passes over the level, for each of the preset's cycles. */
    private static final long PATIENCE = 150;

    /** And for this many visits of an arc on top. */
    private static final long LEAST_PATIENCE = 100_000;

    /** The part of that patience for a level on which the flat search follows. */
    private static final double BRIEF = 0.05;

    private final Problem problem;
    private final Preset preset;
    private final Oracle oracle;
    private boolean hasPersisted;

    Rescue(Problem problem, Preset preset, Oracle oracle) {
        this.problem = problem;
        this.preset = preset;
        this.oracle = oracle;
    }

    /** Whether a fair split may still exist. */
    boolean hasHope() {
        return oracle.prospect() == Oracle.Prospect.OPEN;
    }

    /** @param isLast whether no flat search follows */
    Candidate from(RootLevel root, int[] sides, boolean isLast, SplittableRandom random) {
        Level level = root.level();
        Candidate best = Candidate.of(level, byFlow(root, sides));

        if (!best.isFeasible() && hasHope()) {
            best = byOracle(root, best, false);
        }
        if (!best.isFeasible() && oracle.prospect() != Oracle.Prospect.NONE) {
            best = best.orBetter(repair(level, best.sides().clone(), isLast || !hasHope() ? 1 : BRIEF, random));
        }
        if (!best.isFeasible() && hasHope() && !hasPersisted) {
            hasPersisted = true;
            best = byOracle(root, best, true);
        }
        return best;
    }

    /**
     * Repairs by local search, and changes the array.
     *
     * @param share the part of the usual patience
     */
    Candidate repair(Level level, int[] sides, double share, SplittableRandom random) {
        double patience =
                Math.min(1.5e8, 3 * (LEAST_PATIENCE + share * PATIENCE * preset.cycles() * (double) level.bulk()));
        level.establish(sides);
        return Repair.run(new PartitionState(level, sides), patience, random);
    }

    /** Flow knows only the counts and the pins. Under a rule its split is of no use, but its proof still holds. */
    private int[] byFlow(RootLevel root, int[] sides) {
        int[] repaired = root.expand(sides).clone();
        if (FlowRepair.run(problem, repaired, root.level().run())) {
            oracle.noteNoSplit();
        }
        return root.merged() == null && problem.obeysRules(repaired) ? repaired : sides;
    }

    private Candidate byOracle(RootLevel root, Candidate best, boolean persists) {
        int[] sides = root.reduce(oracle.improve(root.expand(best.sides()), persists));
        return best.orBetter(Candidate.of(root.level(), sides));
    }
}
