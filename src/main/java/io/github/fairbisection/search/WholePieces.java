package io.github.fairbisection.search;

import io.github.fairbisection.search.initial.GraphGrowing;
import io.github.fairbisection.search.initial.Packing;
import io.github.fairbisection.search.initial.RecursiveBisection;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where a split cuts only a few edges for each side, the best one is a matter of fitting whole pieces, which clusters
 * blur and annealing melts. This tries three starts that suit that: packing, graph growing, and recursive bisection of
 * the finest level.
 */
record WholePieces(Level level, Preset preset, SplittableRandom random) {
    private static final double FEW_EDGES = 24;

    /** Packing is tried up to this part of all weight too, since a large graph can cut many of its small components. */
    private static final double PACKED_CUT = 0.02;

    /** The most bulk that the recursion may visit, for each cycle of the search. */
    private static final double RECURSION_PER_CYCLE = 100_000;

    /** Returns the split, or a better one. Takes the cycles that the search has spent, as a measure of its effort. */
    Candidate improve(Candidate split, int cycles) {
        double totalWeight = (double) level.totalVolume() / 2;
        double meanWeight = 2 * totalWeight / Math.max(1, level.graph().arcCount() + level.membershipCount());
        double few = FEW_EDGES * meanWeight * level.sides();
        Candidate best = split;
        if (isWorthATry(best, Math.max(few, PACKED_CUT * totalWeight))) {
            best = orFrom(best, Packing.split(level, best.sides(), Math.sqrt(cycles), random));
        }
        if (isWorthATry(best, few)) {
            best = orFrom(best, GraphGrowing.split(level, random));
        }
        if (isWorthATry(best, few)
                && level.sides() > 2
                && RecursiveBisection.work(level) <= RECURSION_PER_CYCLE * cycles) {
            best = best.orBetter(cycle(CycleSettings.recursive(preset), List.of()));
        }
        return best;
    }

    private boolean isWorthATry(Candidate best, double largestScore) {
        return level.nodeCount() > 0
                && best.score() <= largestScore
                && !(best.isFeasible() && best.score() == 0)
                && !level.run().expired();
    }

    /** A start that cuts less than the best split, fair or not, is worth a cycle. */
    private Candidate orFrom(Candidate best, int @Nullable [] sides) {
        if (sides == null) {
            return best;
        }
        level.establish(sides);
        Candidate start = Candidate.of(level, sides);
        Candidate better = best.orBetter(start);
        return start.score() < better.score()
                ? better.orBetter(cycle(CycleSettings.standard(preset), List.of(sides)))
                : better;
    }

    private Candidate cycle(CycleSettings settings, List<int[]> parents) {
        return new MultilevelCycle(level, true, preset, settings, random.split()).run(parents);
    }
}
