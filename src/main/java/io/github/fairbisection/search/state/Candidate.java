package io.github.fairbisection.search.state;

import java.util.Comparator;

/**
 * A split of a level, with what it is ranked by.
 *
 * @param brokenRules how often it breaks a rule
 * @param badness how far it misses the windows; 0 if and only if it meets them all
 * @param score see {@link PartitionState#score}
 */
public record Candidate(int[] sides, long brokenRules, double badness, double score) {
    /** Rules go before windows, and windows before the cut. */
    public static final Comparator<Candidate> BEST_FIRST = Comparator.comparingLong(Candidate::brokenRules)
            .thenComparingDouble(Candidate::badness)
            .thenComparingDouble(Candidate::score);

    /** The state's present split. Its array of sides is not copied. */
    public static Candidate of(PartitionState state) {
        return new Candidate(state.sides(), state.brokenRules(), state.badness(), state.score());
    }

    public static Candidate of(Level level, int[] sides) {
        return of(new PartitionState(level, sides));
    }

    public boolean isFeasible() {
        return brokenRules == 0 && badness == 0;
    }

    /** How far the split is from a feasible one, with rules and windows counted alike. */
    public double distance() {
        return (double) brokenRules + badness;
    }

    /** The better of the two, or this one if they are equal. */
    public Candidate orBetter(Candidate other) {
        return BEST_FIRST.compare(other, this) < 0 ? other : this;
    }
}
