package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;

/** Tells from the cycles' results when further cycles are unlikely to pay. */
final class StoppingRule {
    private final double cycles;
    private final int caution;
    private final DoubleList freshScores = new DoubleArrayList();

    /** The best feasible score after each cycle, from the first that had one. */
    private final DoubleList bestScores = new DoubleArrayList();

    StoppingRule(Preset preset, Level level) {
        this.cycles = preset.cycles();
        this.caution = level.bulk() < Preset.CHEAP ? 2 : 1;
    }

    /** Takes a cycle's result, and the best split after it. */
    void note(Candidate result, boolean isFresh, Candidate best) {
        if (isFresh && result.isFeasible()) {
            freshScores.add(result.score());
        }
        if (best.isFeasible()) {
            bestScores.add(best.score());
        }
    }

    /** Takes the most cycles that the search may spend. */
    boolean isMet(int planned) {
        int last = bestScores.size() - 1;
        if (last < 0) {
            return false;
        }
        double best = bestScores.getDouble(last);
        long agreeing = freshScores
                .doubleStream()
                .filter(score -> score <= best * (1 + Preset.AGREEMENT / cycles))
                .count();
        int idle = caution * (int) Math.max(Preset.FEWEST_IDLE, Preset.IDLE * planned);
        return best == 0
                || agreeing >= 2 * caution + (int) (Preset.AGREEING * cycles)
                || (last > idle && bestScores.getDouble(last - idle) <= best * (1 + Preset.LEAST_GAIN / cycles));
    }
}
