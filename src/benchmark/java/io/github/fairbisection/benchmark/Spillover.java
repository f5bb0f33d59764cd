package io.github.fairbisection.benchmark;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The ways in which a treatment can spill over. A node's response is half its own treatment, plus half of what reaches
 * it from its neighbours.
 */
enum Spillover {
    NONE,
    LINEAR,
    ROOT,
    SQUARE,
    MAJORITY,
    ANY,
    NEGATIVE,
    COUNT,
    /** What reaches a node is its neighbours' mean response, so it spreads through the whole network. */
    CONTAGION;

    /** After so many rounds, what is left of a contagion is below a millionth. */
    private static final int ROUNDS = 20;

    /** What reaches a node, from the sum over its neighbours. */
    private double reach(double sum, int degree, double meanDegree) {
        double share = sum / Math.max(1, degree);
        return switch (this) {
            case NONE -> 0;
            case LINEAR, CONTAGION -> share;
            case ROOT -> Math.sqrt(share);
            case SQUARE -> share * share;
            case MAJORITY -> share > 0.5 ? 1 : 0;
            case ANY -> share > 0 ? 1 : 0;
            case NEGATIVE -> -share;
            case COUNT -> sum / meanDegree;
        };
    }

    /** Each node's response if those with a 1 are treated. */
    double[] responses(PublicGraph graph, double[] arms) {
        int[] degrees = graph.degrees();
        double mean = 2.0 * graph.sources().length / graph.nodeCount();
        double[] responses = arms.clone();
        for (int round = 0; round < (this == CONTAGION ? ROUNDS : 1); round++) {
            double[] sums = new double[arms.length];
            for (int i = 0; i < graph.sources().length; i++) {
                sums[graph.sources()[i]] += responses[graph.targets()[i]];
                sums[graph.targets()[i]] += responses[graph.sources()[i]];
            }
            Arrays.setAll(responses, node -> (arms[node] + reach(sums[node], degrees[node], mean)) / 2);
        }
        return responses;
    }

    /** The mean response if everyone is treated. If no one is, it is 0. */
    double wholeEffect(PublicGraph graph) {
        double[] everyone = new double[graph.nodeCount()];
        Arrays.fill(everyone, 1);
        return DoubleStream.of(responses(graph, everyone)).average().orElseThrow();
    }
}
