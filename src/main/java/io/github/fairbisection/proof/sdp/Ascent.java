package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.proof.sdp.LowRankSdp.Phase;
import io.github.fairbisection.run.Budget;

/**
 * Raises a proven bound towards the estimate of one {@link Relaxation}, in rounds. A round takes some steps, a third in
 * each {@link Phase}, and then tests a claim between the bound and the estimate. A success closes most of the gap. A
 * failure doubles the steps of a round and makes the next claim more modest. Nothing is timed, so runs are repeatable.
 */
final class Ascent {
    private static final Phase[] PHASES = Phase.values();
    private static final int FIRST_STEPS = 36;

    /**
     * A claim lies below the estimate by this share of the gap between the bound and the estimate. A failure raises the
     * share.
     */
    private static final double SHARE = 0.25;

    /** The ascent may stop once the gap to the bound, or a round's change, is below this share of the estimate. */
    private static final double CLOSE = 0.003;

    /** An estimate that changes by less than this in a round counts as settled, since bounds are whole numbers. */
    private static final double TINY_CHANGE = 0.02;

    /**
     * The ascent stops if this many more rounds, each gaining as much as the last, would leave the estimate below the
     * bound.
     */
    private static final double CHANGES_AHEAD = 3;

    /**
     * The ascent stops after this many failed rounds in all, or {@link #MOST_STALLS} in a row with a settled estimate.
     */
    private static final int MOST_FAILURES = 11;

    private static final int MOST_STALLS = 3;

    /**
     * The range of the cap on the windows' prices, in units of cut / nodes. A cap c loses about 1 / c of the bound, and
     * the randomised test takes time in proportion to √c. The cap therefore starts low and rises as the gap closes.
     */
    private static final double LEAST_CAP = 12;

    private static final double MOST_CAP = 512;

    /** When the cap on the prices is scaled, the unknown cut is taken to be at most this many times the estimate. */
    private static final double CUT_OVER_ESTIMATE = 2;

    private final Relaxation relaxation;
    private final Certificate.Test test;
    private final boolean randomised;

    private int roundSteps = FIRST_STEPS;
    private int step;
    private double share = SHARE;
    private double cap = LEAST_CAP;
    private double lastEstimate = Double.POSITIVE_INFINITY;
    private int failures;
    private int stalls;
    private boolean exhausted;

    Ascent(Relaxation relaxation, Certificate.Test test, boolean randomised) {
        this.relaxation = relaxation;
        this.test = test;
        this.randomised = randomised;
    }

    boolean isRandomised() {
        return randomised;
    }

    /** Whether the bound has stopped rising. */
    boolean isOver() {
        return exhausted || failures >= MOST_FAILURES || stalls >= MOST_STALLS;
    }

    /**
     * Runs a round, or resumes one whose budget ran out, and returns a newly proven bound or else {@code known}.
     *
     * @param ceiling the largest claim that is of use
     */
    long round(long known, long ceiling, Budget budget) {
        if (randomised) {
            double cut = 1 + Math.min((double) ceiling, CUT_OVER_ESTIMATE * Math.max((double) known, lastEstimate));
            relaxation.capPrices(cap * cut / relaxation.size());
        }
        for (; step < roundSteps; step++) {
            relaxation.step(PHASES[step * PHASES.length / roundSteps], budget);
        }
        double estimate = relaxation.estimate();
        double change = Math.abs(estimate - lastEstimate);
        boolean settled = change <= Math.max(TINY_CHANGE, CLOSE * estimate);
        double gap = estimate - (double) known;
        long claim = known + Math.min(ceiling - known, (long) ((1 - share) * gap));
        boolean worthwhile = gap > 0 && (gap > CLOSE * estimate || estimate > (double) ceiling);
        boolean proven = worthwhile && relaxation.prove(claim, test, budget);
        if (proven) {
            share = SHARE;
            stalls = 0;
            cap = Math.max(cap, Math.min(MOST_CAP, estimate / (SHARE * Math.max(1, estimate - (double) claim))));
        } else {
            exhausted = !worthwhile && (settled || gap + CHANGES_AHEAD * change < 0);
            share = worthwhile ? Math.sqrt(share) : share;
            stalls = settled ? stalls + 1 : 0;
            failures++;
            roundSteps *= 2;
        }
        lastEstimate = estimate;
        step = 0;
        return proven ? claim + 1 : known;
    }
}
