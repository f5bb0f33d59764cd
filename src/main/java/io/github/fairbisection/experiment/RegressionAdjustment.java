package io.github.fairbisection.experiment;

import io.github.fairbisection.experiment.Regression.Regressor;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Estimates the effect of treating every node, against treating none. Each arm gets a regression of its own (Lin,
 * "Agnostic notes on regression adjustments to experimental data", 2013), on its pure nodes only. Each regression
 * predicts the outcome of an average node that is far from any other cluster, and the effect is the difference. The
 * interval is Student's, from a jackknife that leaves out one pair at a time. docs/internals/experiments.md gives the
 * reasons.
 */
public final class RegressionAdjustment {
    /** An arm needs pure nodes in this many clusters, and this many for each free coefficient. */
    public static final int FEWEST = 3;

    /**
     * The penalty on the slope of a share of cut relationships. It amounts to expecting a slope within about two
     * standard deviations of the noise, and matters only where the share hardly varies.
     */
    private static final double PENALTY = 0.25;

    /** If all pure nodes have one degree, they stand only for nodes whose mean degree is within this part of it. */
    private static final double LIKE_DEGREE = 0.25;

    /** The part of the outcome's range that the arithmetic may be off by. */
    private static final double PRECISION = 1e-8;

    /**
     * Why an arm cannot carry an estimate.
     *
     * @param nodes its pure nodes that have an outcome
     * @param clusters the clusters that these are in
     * @param needed the fewest such nodes that would do
     */
    public record Obstacle(String arm, int nodes, int clusters, int needed) {
        /** If they are not too few, the pure nodes all have one degree, which is unlike that of the others. */
        public boolean areTooFew() {
            return nodes < needed || clusters < FEWEST;
        }
    }

    /**
     * An estimate with its 95% interval.
     *
     * @param isExactFit whether the outcome shows no noise at all
     */
    public record Estimate(double effect, double low, double high, boolean isExactFit) {}

    private final Design design;
    private final Exposure exposure;
    private final IntToDoubleFunction outcome;
    private final Run run;
    private final List<Regressor> regressors = new ArrayList<>();

    /** For each arm, the pure nodes that have an outcome, by pair. */
    private final List<Buckets> samples;

    /** The nodes that the effect is a mean over. */
    private final int[] population;

    /** The memory that an estimate on so many nodes holds. */
    public static long bytes(long nodes) {
        return 5L * Integer.BYTES * nodes;
    }

    /** NaN stands for an absent value. A node without an outcome is left out, and an absent covariate is the mean. */
    public RegressionAdjustment(
            Design design, Exposure exposure, IntToDoubleFunction outcome, List<double[]> covariates, Run run) {
        this.design = design;
        this.exposure = exposure;
        this.outcome = outcome;
        this.run = run;
        this.population = design.members()
                .filter(node -> !Double.isNaN(outcome.applyAsDouble(node)))
                .toArray();
        this.samples = List.of(sample(0), sample(1));
        regressors.add(new Regressor(exposure::cutShare, 0, PENALTY));
        regressors.add(new Regressor(exposure::nextCutShare, 0, PENALTY));
        adjustFor(exposure::degree);
        adjustFor(node -> exposure.degree(node) == 0 ? 1 : 0);
        covariates.forEach(values -> adjustFor(node -> values[node]));
    }

    public Optional<Obstacle> obstacle() {
        return obstacle(0).or(() -> obstacle(1));
    }

    /** Whether the pure nodes all have the least outcome, or all the largest, as when an event is too rare. */
    public boolean lacksContrast() {
        DoubleSummaryStatistics all = statistics(population, outcome);
        DoubleSummaryStatistics pure = statistics(samples.get(0).items(), outcome);
        pure.combine(statistics(samples.get(1).items(), outcome));
        return pure.getMax() == all.getMin() || pure.getMin() == all.getMax();
    }

    /** There must be no obstacle. */
    public Estimate estimate() {
        Regression control = regression(0);
        Regression treatment = regression(1);
        double effect = treatment.predictionWithout(IntList.of()) - control.predictionWithout(IntList.of());
        double[] replicates = pairs().mapToDouble(
                        pair -> treatment.predictionWithout(samples.get(1).items(pair))
                                - control.predictionWithout(samples.get(0).items(pair)))
                .toArray();
        double mean = DoubleStream.of(replicates).average().orElseThrow();
        double squares = DoubleStream.of(replicates)
                .map(each -> (each - mean) * (each - mean))
                .sum();
        double margin = quantile() * Math.sqrt(squares * (replicates.length - 1) / replicates.length);
        DoubleSummaryStatistics range = statistics(population, outcome);
        double least = PRECISION * (range.getMax() - range.getMin());
        return new Estimate(effect, effect - Math.max(margin, least), effect + Math.max(margin, least), margin < least);
    }

    /** Half the interval's width, in standard deviations, if the outcome is independent noise. There must be no obstacle. */
    public double expectedMargin() {
        return quantile() * Math.sqrt(regression(0).leverage() + regression(1).leverage());
    }

    private double quantile() {
        return new TDistribution(pairs().count() - 1.0).inverseCumulativeProbability(0.975);
    }

    /** The least, the largest and the mean of the values that are present on some nodes. */
    private DoubleSummaryStatistics statistics(int[] nodes, IntToDoubleFunction values) {
        run.poll();
        return Regression.statistics(nodes, values);
    }

    /** The pairs that have a node in either sample. */
    private IntStream pairs() {
        return IntStream.range(0, design.pairCount())
                .filter(pair -> samples.get(0).size(pair) + samples.get(1).size(pair) > 0);
    }

    /** Both arms must be predicted at one value. If an arm's sample has only one, that is all it can be predicted at. */
    private void adjustFor(IntToDoubleFunction present) {
        DoubleSummaryStatistics all = statistics(population, present);
        if (all.getMin() < all.getMax()) {
            double mean = all.getAverage();
            IntToDoubleFunction values =
                    node -> Double.isNaN(present.applyAsDouble(node)) ? mean : present.applyAsDouble(node);
            double target = samples.stream()
                    .map(sample -> statistics(sample.items(), values))
                    .filter(own -> own.getMin() == own.getMax())
                    .mapToDouble(DoubleSummaryStatistics::getMin)
                    .findFirst()
                    .orElse(mean);
            regressors.add(new Regressor(values, target, 0));
        }
    }

    private Buckets sample(int arm) {
        run.poll();
        int[] nodes = IntStream.of(population)
                .filter(node -> design.arm(node) == arm && exposure.isPure(node))
                .toArray();
        Buckets byPair = Buckets.of(IntStream.of(nodes).map(design::pair).toArray(), design.pairCount());
        Arrays.setAll(byPair.items(), i -> nodes[byPair.items()[i]]);
        return byPair;
    }

    private Regression regression(int arm) {
        return new Regression(samples.get(arm).items(), regressors, outcome, run);
    }

    private Optional<Obstacle> obstacle(int arm) {
        Buckets sample = samples.get(arm);
        Obstacle obstacle = new Obstacle(
                Design.ARMS.get(arm),
                sample.items().length,
                (int) pairs().filter(pair -> sample.size(pair) > 0).count(),
                FEWEST
                        * (1
                                + (int) regressors.stream()
                                        .filter(each -> each.penalty() == 0)
                                        .count()));
        return Optional.of(obstacle).filter(any -> obstacle.areTooFew() || hasOneOddDegree(sample.items()));
    }

    /** Nodes that have one degree, or no neighbour, cannot show how the outcome depends on the degree. */
    private boolean hasOneOddDegree(int[] nodes) {
        DoubleSummaryStatistics own =
                statistics(nodes, node -> exposure.degree(node) == 0 ? Double.NaN : exposure.degree(node));
        double only = own.getAverage();
        return own.getMin() >= own.getMax()
                && Math.abs(statistics(
                                        population,
                                        node -> exposure.degree(node) == 0 ? 0 : exposure.degree(node) - only)
                                .getAverage())
                        > LIKE_DEGREE * Math.max(1, only);
    }
}
