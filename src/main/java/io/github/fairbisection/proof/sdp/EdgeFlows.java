package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * The dual variables of the triangle inequalities through the anchor. With the distance d(ij) = (1 - x(i)·x(j)) / 2 and
 * the slope s(ij) = (x(i) - x(j))·a / 2, each edge obeys d ≥ |s|. Its multiplier f is a flow, and the edge then costs
 * (weight - |f|) d + f s. This adds what a maximum flow would prove, which is what counts on sparse graphs.
 *
 * <p>A step is the dual half of a primal-dual method (Chambolle and Pock, A first-order primal-dual algorithm for
 * convex problems): f moves up the slope and shrinks by the distance, and the vectors see 2 f(new) - f(old).
 */
final class EdgeFlows {
    /** The number of edges in one parallel task. */
    private static final int TASK_EDGES = 1 << 15;

    /** The flow on each edge, which is positive from its tail to its head. */
    final double[] flows;

    /**
     * For each arc, (weight - |flow|) / 2 at the extrapolated flow: how strongly its two vectors attract each other.
     */
    final double[] attractions;

    /** For each node, half of its net extrapolated outflow, which the flows add to its gradient along the anchor. */
    final double[] divergences;

    private final Remainder rest;
    private final Vectors vectors;

    /** For each edge, half of the extrapolated flow 2 f(new) - f(old). */
    private final double[] extrapolated;

    private final double[] taskValues;
    private double[] means = {};
    private int samples;

    EdgeFlows(Remainder rest, Vectors vectors) {
        this.rest = rest;
        this.vectors = vectors;
        flows = new double[rest.edges.length];
        extrapolated = new double[flows.length];
        attractions = new double[rest.neighbours.length];
        divergences = new double[rest.nodes.length];
        taskValues = new double[1 + flows.length / TASK_EDGES];
    }

    /**
     * Takes one dual step on each flow, of size {@code rate} times the edge's weight. It returns the edges' terms of
     * the Lagrangian.
     */
    double step(double rate, Run run) {
        if (taskValues.length == 1) {
            stepTask(0, rate);
        } else {
            run.forEach(taskValues.length, task -> {
                run.poll();
                stepTask(task, rate);
            });
        }
        Arrays.fill(divergences, 0);
        for (int edge = 0; edge < flows.length; edge++) {
            divergences[rest.tails[edge]] += extrapolated[edge];
            divergences[rest.heads[edge]] -= extrapolated[edge];
        }
        double value = 0;
        for (double part : taskValues) {
            value += part;
        }
        return value;
    }

    private void stepTask(int task, double rate) {
        double value = 0;
        for (int edge = task * TASK_EDGES; edge < Math.min(flows.length, (task + 1L) * TASK_EDGES); edge++) {
            int tail = rest.tails[edge];
            int head = rest.heads[edge];
            double weight = rest.weights[edge];
            double distance = (1 - vectors.dot(tail, vectors, head)) / 2;
            double slope = (vectors.get(tail, 0) - vectors.get(head, 0)) / 2;
            double old = flows[edge];
            double pushed = old + rate * weight * slope;
            double shrunk = Math.abs(pushed) - rate * weight * distance;
            double size = (shrunk + Math.abs(shrunk)) / 2;
            double flow = Math.copySign(size, pushed);
            flows[edge] = flow;
            extrapolated[edge] = flow - old / 2;
            double attraction = (weight - 2 * size + Math.abs(old)) / 2;
            attractions[rest.tailArcs[edge]] = attraction;
            attractions[rest.headArcs[edge]] = attraction;
            value += (weight - size) * distance + flow * slope;
        }
        taskValues[task] = value;
    }

    /** Adds the flows to their running mean. */
    void sample() {
        if (means.length == 0) {
            means = new double[flows.length];
        }
        samples++;
        for (int edge = 0; edge < flows.length; edge++) {
            means[edge] += (flows[edge] - means[edge]) / samples;
        }
    }

    /**
     * Replaces the flows by the mean of their samples. The dual function is concave, so the mean damps their
     * oscillation.
     */
    void restartFromMean(Run run) {
        if (samples > 0) {
            System.arraycopy(means, 0, flows, 0, flows.length);
            samples = 0;
            step(0, run);
        }
    }

    /** An edge's weight less the absolute value of its flow. */
    double residual(int edge) {
        return rest.weights[edge] - Math.abs(flows[edge]);
    }
}
