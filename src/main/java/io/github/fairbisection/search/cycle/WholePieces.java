package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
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
public record WholePieces(Level level, Preset preset, SplittableRandom random) {
    private static final double FEW_EDGES = 24;

    /** Packing is tried up to this part of all weight too, since a large graph can cut many of its small components. */
    private static final double PACKED_CUT = 0.02;

    /** Whether a split cuts so little that the best one may consist of whole pieces. */
    public static boolean suits(Level level, Candidate split) {
        return level.nodeCount() > 0
                && split.score() <= Math.max(few(level), PACKED_CUT * (double) level.totalVolume() / 2);
    }

    private static double few(Level level) {
        return FEW_EDGES
                * level.sides()
                * (double) level.totalVolume()
                / Math.max(1, level.graph().arcCount() + level.membershipCount());
    }

    /** Returns the split, or a better one. */
    public Candidate improve(int[] sides) {
        int cycles = Preset.cyclesFor(0, preset.cycles(level.bulk(), 1));
        Candidate best = orFrom(Candidate.of(level, sides), Packing.split(level, sides, Math.sqrt(cycles), random));
        if (isWorthATry(best)) {
            best = orFrom(best, GraphGrowing.split(level, random));
        }
        if (isWorthATry(best)
                && level.sides() > 2
                && RecursiveBisection.work(level) <= Preset.CHEAP_RECURSION * cycles) {
            best = best.orBetter(cycle(CycleSettings.recursive(preset), List.of()));
        }
        return best;
    }

    private boolean isWorthATry(Candidate best) {
        return best.score() <= few(level)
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
