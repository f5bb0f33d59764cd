package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;

/** Tells from the cycles' results when further cycles are unlikely to pay. */
final class StoppingRule {

    /** Below this bulk cycles cost little, so twice as many must agree, and twice as many may gain nothing. */
    private static final long CHEAP = 20_000;

    /** Two cuts agree if they differ by less than this part, divided by the preset's cycles. */
    private static final double AGREEMENT = 0.03;

    private static final int FEWEST_IDLE = 3;

    /** A gain is too little if it is less than this part of the cut, divided by the preset's cycles. */
    private static final double LEAST_GAIN = 0.01;

    private final double cycles;
    private final int caution;
    private final DoubleList freshScores = new DoubleArrayList();

    /** The best feasible score after each cycle, from the first that had one. */
    private final DoubleList bestScores = new DoubleArrayList();

    StoppingRule(Preset preset, Level level) {
        this.cycles = preset.cycles();
        this.caution = level.bulk() < CHEAP ? 2 : 1;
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
                .filter(score -> score <= best * (1 + AGREEMENT / cycles))
                .count();
        int idle = caution * (int) Math.max(FEWEST_IDLE, Preset.IDLE * planned);
        return best == 0
                || agreeing >= 2 * caution + (int) (Preset.AGREEING * cycles)
                || (last > idle && bestScores.getDouble(last - idle) <= best * (1 + LEAST_GAIN / cycles));
    }
}
