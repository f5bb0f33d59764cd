package io.github.fairbisection.search;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.repair.ConstraintWeighting;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.List;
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

    /** How long a repair takes varies widely, so one that misses narrowly starts again this often, two at a time. */
    private static final int RESTARTS = 7;

    /** A miss is narrow if the broken rules and the badness of the windows add up to at most this. */
    private static final double NARROW_MISS = 10;

    /** With no more nodes than this, one repair sees enough of all splits. */
    private static final int FEW_NODES = 40;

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

    Candidate from(RootLevel root, int[] sides, SplittableRandom random) {
        Level level = root.level();
        Candidate best = Candidate.of(level, byFlow(root, sides));
        if (!best.isFeasible() && hasHope()) {
            best = byOracle(root, best, false);
        }
        if (!best.isFeasible() && oracle.prospect() != Oracle.Prospect.NONE) {
            best = best.orBetter(repair(level, best.sides().clone(), random));
        }
        for (int restart = 0; restart < RESTARTS && missesNarrowly(level, best); restart++) {
            int[] nearest = best.sides();
            List<SplittableRandom> streams = List.of(random.split(), random.split());
            best = level.run().map(streams.size(), i -> repair(level, nearest.clone(), streams.get(i))).stream()
                    .reduce(best, Candidate::orBetter);
        }
        if (!best.isFeasible() && hasHope() && !hasPersisted) {
            hasPersisted = true;
            best = byOracle(root, best, true);
        }
        return best;
    }

    /** Repairs by local search, and changes the array. If a rule stays broken, the rules then outweigh all windows. */
    Candidate repair(Level level, int[] sides, SplittableRandom random) {
        long patience = LEAST_PATIENCE + Math.round(PATIENCE * preset.cycles()) * level.bulk();
        level.establish(sides);
        Candidate repaired = ConstraintWeighting.repair(new PartitionState(level, sides), patience, false, random);
        return repaired.brokenRules() == 0
                ? repaired
                : ConstraintWeighting.repair(new PartitionState(level, repaired.sides()), patience, true, random);
    }

    /** Flow knows only the counts and the pins. Under a rule its split is of no use, but its proof still holds. */
    private int[] byFlow(RootLevel root, int[] sides) {
        Level level = root.level();
        Problem counts = problem.withConstraints(List.of(problem.counts(), problem.domains()));
        Level unmerged = root.merged() == null
                ? level
                : RootLevel.of(counts, null, level.run()).level();
        PartitionState state = new PartitionState(unmerged, root.expand(sides).clone());
        if (FlowRepair.run(counts, state) == FlowRepair.Verdict.IMPOSSIBLE) {
            oracle.noteNoSplit();
        }
        return root.merged() == null && state.brokenRules() == 0 ? state.sides() : sides;
    }

    private Candidate byOracle(RootLevel root, Candidate best, boolean persists) {
        int[] sides = root.reduce(oracle.improve(root.expand(best.sides()), persists));
        return best.orBetter(Candidate.of(root.level(), sides));
    }

    private boolean missesNarrowly(Level level, Candidate split) {
        return !split.isFeasible()
                && hasHope()
                && (double) split.brokenRules() + split.badness() <= NARROW_MISS
                && level.nodeCount() > FEW_NODES
                && !level.run().expired();
    }
}
