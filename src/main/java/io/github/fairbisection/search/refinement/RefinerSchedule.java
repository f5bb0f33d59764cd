package io.github.fairbisection.search.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Runs a list of refiners on one level after another. The first gets the whole allowance. Each other gets a share of
 * it, which doubles when it gained more for its work than the first did, and else halves. So the extra work goes to the
 * refiners that suit the graph.
 */
public final class RefinerSchedule {
    private static final double FIRST_SHARE = 0.14;
    private static final double LARGEST_SHARE = 0.5;

    /** A refiner skips levels and saves up its shares until they add up to this part of an allowance. */
    private static final double LEAST_TURN = 0.2;

    private static final double LEAST_SHARE = 0.03;

    private final List<Refiner> refiners;
    private final double[] shares;
    private final double[] due;

    public RefinerSchedule(List<Refiner> refiners) {
        this.refiners = refiners;
        this.shares = new double[refiners.size()];
        this.due = new double[refiners.size()];
        Arrays.fill(shares, FIRST_SHARE);
    }

    public void refine(Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        if (refiners.size() == 1) {
            refiners.get(0).refine(objective, allowance, random);
            return;
        }
        double toBeat = gainForWork(refiners.get(0), objective, allowance, random);
        for (int i = 1; i < shares.length; i++) {
            due[i] += shares[i];
            if (due[i] >= LEAST_TURN) {
                Refiner.Allowance turn = allowance.times(due[i]);
                boolean paid = gainForWork(refiners.get(i), objective, turn, random) > Math.max(0, toBeat);
                shares[i] = paid ? Math.min(LARGEST_SHARE, 2 * shares[i]) : Math.max(LEAST_SHARE, shares[i] / 2);
                due[i] = 0;
            }
        }
    }

    private static double gainForWork(
            Refiner refiner, Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        double before = objective.update(allowance.tightness(), 0);
        long work = refiner.refine(objective, allowance, random);
        return (before - objective.update(allowance.tightness(), 0)) / (double) Math.max(1, work);
    }
}
