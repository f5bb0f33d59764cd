package io.github.fairbisection.benchmark;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * An experiment whose effect spills over. A node's outcome is {@code b + 0.5 z + 0.5 e}, where z is 1 if it is treated
 * and e is the share of its neighbours that are. The baseline b is a rising function of its degree over the mean degree,
 * plus standard normal noise that is drawn once. Treating everyone, against no one, thus has an effect of 1. A node
 * without neighbours has e = z. The earlier outcome is b plus normal noise of its own.
 */
final class SimulatedExperiment {
    private static final double DIRECT = 0.5;
    private static final double SPILLED = 0.5;
    private static final double EFFECT = DIRECT + SPILLED;
    private static final double EARLIER_NOISE = 0.5;
    private static final int DRAWS = 1000;

    private final PublicGraph graph;
    private final int[] degrees;
    private final double[] baseline;
    private final double[] earlier;

    /**
     * The unit of each node, and how lots are drawn among the units.
     *
     * @param order all units; if {@code paired}, the first two form a pair, then the next two, and so on
     */
    record Design(int[] units, int[] order, boolean paired) {
        static Design unpaired(int[] units) {
            int last = Arrays.stream(units).max().orElseThrow();
            return new Design(units, IntStream.rangeClosed(0, last).toArray(), false);
        }

        /** Pairs the units in the order of their means of a known number, as the recipe does. */
        static Design paired(int[] units, double[] known) {
            double[] means = unpaired(units).means(known);
            int[] order = IntStream.range(0, means.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(unit -> means[unit]))
                    .mapToInt(unit -> unit)
                    .toArray();
            return new Design(units, order, true);
        }

        /** The units in an order in which every second one, from the second on, is treated. */
        int[] draw(Random random) {
            int[] drawn = order.clone();
            if (!paired) {
                return IntArrays.shuffle(drawn, random);
            }
            for (int i = 0; i < drawn.length; i += 2) {
                IntArrays.swap(drawn, i, i + random.nextInt(2));
            }
            return drawn;
        }

        /** Student's t on the differences within the pairs, or on the two arms' means of the units. */
        Estimate estimate(int[] drawn, double[] outcomes) {
            double[] means = means(outcomes);
            int half = drawn.length / 2;
            double[] control = IntStream.range(0, half)
                    .mapToDouble(i -> means[drawn[2 * i]])
                    .toArray();
            double[] treated = IntStream.range(0, half)
                    .mapToDouble(i -> means[drawn[2 * i + 1]])
                    .toArray();
            double[] differences = IntStream.range(0, half)
                    .mapToDouble(i -> treated[i] - control[i])
                    .toArray();
            double df = paired ? half - 1 : 2 * half - 2;
            double variance = paired ? variance(differences) : variance(control) + variance(treated);
            return new Estimate(mean(differences), (1.96 + 2.37 / df + 3.55 / (df * df)) * Math.sqrt(variance / half));
        }

        private double[] means(double[] values) {
            double[] sums = new double[order.length];
            int[] sizes = new int[order.length];
            for (int node = 0; node < units.length; node++) {
                sums[units[node]] += values[node];
                sizes[units[node]]++;
            }
            return IntStream.range(0, sums.length)
                    .mapToDouble(unit -> sums[unit] / sizes[unit])
                    .toArray();
        }
    }

    /** The difference between the arms, and half the width of its 95% interval, which is NaN with two units. */
    record Estimate(double effect, double margin) {}

    /**
     * A design over all draws.
     *
     * @param error the root of the mean squared difference between the estimate and the true effect
     * @param spread the standard deviation of the estimates
     * @param coversMean the share of intervals that hold the mean estimate
     * @param coversEffect the share that hold the true effect
     * @param stretchedCoversEffect the same, with the upper end divided by the difference of the arms' exposures
     */
    record Verdict(
            double error,
            double meanEstimate,
            double spread,
            double coversMean,
            double coversEffect,
            double stretchedCoversEffect) {}

    SimulatedExperiment(PublicGraph graph, DoubleUnaryOperator ofDegree) {
        this.graph = graph;
        this.degrees = graph.degrees();
        double mean = Arrays.stream(degrees).average().orElseThrow();
        Random noise = new Random(0);
        this.baseline = Arrays.stream(degrees)
                .mapToDouble(degree -> ofDegree.applyAsDouble(degree / mean) + noise.nextGaussian())
                .toArray();
        this.earlier = Arrays.stream(baseline)
                .map(b -> b + EARLIER_NOISE * noise.nextGaussian())
                .toArray();
    }

    double[] earlierOutcomes() {
        return earlier;
    }

    /** Draws lots again and again. */
    Verdict judge(Design design) {
        Random random = new Random(1);
        Estimate[] estimates = new Estimate[DRAWS];
        double stretched = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            int[] drawn = design.draw(random);
            int[] armOfUnit = new int[drawn.length];
            IntStream.range(0, drawn.length).forEach(i -> armOfUnit[drawn[i]] = i % 2);
            int[] arms =
                    Arrays.stream(design.units).map(unit -> armOfUnit[unit]).toArray();
            double[] exposures = exposures(arms);
            double[] outcomes = new double[arms.length];
            Arrays.setAll(outcomes, node -> baseline[node] + DIRECT * arms[node] + SPILLED * exposures[node]);
            Estimate estimate = design.estimate(drawn, outcomes);
            double high = (estimate.effect + estimate.margin) / design.estimate(drawn, exposures).effect;
            stretched += estimate.effect - estimate.margin <= EFFECT && EFFECT <= high ? 1 : 0;
            estimates[draw] = estimate;
        }
        double[] effects =
                Arrays.stream(estimates).mapToDouble(Estimate::effect).toArray();
        double mean = mean(effects);
        return new Verdict(
                Math.sqrt(mean(Arrays.stream(effects)
                        .map(e -> (e - EFFECT) * (e - EFFECT))
                        .toArray())),
                mean,
                Math.sqrt(variance(effects)),
                coverage(estimates, mean),
                coverage(estimates, EFFECT),
                design.order.length > 2 && design.order.length < degrees.length ? stretched / DRAWS : Double.NaN);
    }

    private static double coverage(Estimate[] estimates, double value) {
        long covering = Arrays.stream(estimates)
                .filter(e -> Math.abs(e.effect - value) <= e.margin)
                .count();
        return Double.isNaN(estimates[0].margin) ? Double.NaN : (double) covering / estimates.length;
    }

    private double[] exposures(int[] arms) {
        int[] treated = new int[arms.length];
        for (int i = 0; i < graph.sources().length; i++) {
            treated[graph.sources()[i]] += arms[graph.targets()[i]];
            treated[graph.targets()[i]] += arms[graph.sources()[i]];
        }
        double[] exposures = new double[arms.length];
        Arrays.setAll(exposures, node -> degrees[node] == 0 ? arms[node] : (double) treated[node] / degrees[node]);
        return exposures;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
    }
}
