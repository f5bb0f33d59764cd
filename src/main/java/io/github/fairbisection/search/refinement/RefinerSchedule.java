package io.github.fairbisection.search.refinement;

import io.github.fairbisection.search.Preset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Runs the refiners on one level after another. The first gets the whole allowance. Each other gets a share of
 * it, which doubles when it gained more for its work than the first did, and else halves. So the extra work goes to the
 * refiners that suit the graph.
 */
public final class RefinerSchedule {
    /** The refiners, in their order. */
    public static final List<Refiner> REFINERS = List.of(SimulatedAnnealing::refine, FlowRefinement::refine);

    private final double[] shares = DoubleStream.generate(() -> Preset.FIRST_SHARE)
            .limit(REFINERS.size())
            .toArray();
    private final double[] due = new double[REFINERS.size()];

    public void refine(Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        double toBeat = gainForWork(REFINERS.get(0), objective, allowance, random);
        for (int i = 1; i < shares.length; i++) {
            due[i] += shares[i];
            if (due[i] >= Preset.LEAST_TURN) {
                Refiner.Allowance turn = allowance.times(due[i]);
                boolean paid = gainForWork(REFINERS.get(i), objective, turn, random) > Math.max(0, toBeat);
                shares[i] = paid
                        ? Math.min(Preset.LARGEST_SHARE, 2 * shares[i])
                        : Math.max(Preset.LEAST_SHARE, shares[i] / 2);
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
