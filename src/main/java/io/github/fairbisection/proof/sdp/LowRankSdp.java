package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Solves the semidefinite relaxation of a {@link QuadraticProgram} roughly, with unit vectors of a small dimension
 * (Burer and Monteiro, A nonlinear programming algorithm for solving semidefinite programs via low-rank factorization).
 * The anchor is the first axis, so a vector's first coordinate is its node's <em>fractional value</em>.
 *
 * <p>A step sweeps over the nodes and turns each vector to the direction that minimises the Lagrangian (Wang, Chang and
 * Kolter, The Mixing method). It then moves the dual variables: {@link EdgeFlows}, {@link WindowMultipliers} and, for a
 * simplex, {@link SpectralMultipliers}. Time and memory are the rank times the size of the graph, and the result is the
 * same on any number of threads.
 *
 * <p>It guarantees nothing. A {@link Certificate} turns the dual variables into a proof, and fails if they are poor.
 */
final class LowRankSdp {
    /**
     * How a relaxation is solved.
     *
     * @param rank the vectors' dimension, a multiple of {@link Vectors#BLOCK}
     * @param penalty see {@link WindowMultipliers}
     * @param windowRate how fast a window's multiplier follows its sum, as a share of the penalty coefficient
     */
    record Settings(int rank, double penalty, double windowRate) {
        /**
         * The settings for a branch of branch and bound, which gets a few dozen steps. Its vectors seldom need a higher
         * rank.
         */
        static final Settings BRANCH = new Settings(Vectors.BLOCK, 0.8, 0.8);

        /** The settings for a relaxation that runs until it converges. */
        static Settings converging(int rank) {
            return new Settings(rank, 1.6, 0.75);
        }
    }

    /** What a step does with the flows. */
    enum Phase {
        MOVING,
        /** The flows move, and their running mean is recorded. */
        AVERAGING,
        /**
         * The flows are fixed at their mean while the vectors converge. A certificate is tight only for converged
         * vectors.
         */
        SETTLING
    }

    /** The step size of a flow, as a share of its edge's weight. */
    private static final double FLOW_RATE = 0.45;

    /**
     * A vector is pulled towards its old direction by this share of its node's weighted degree, which stops
     * oscillation.
     */
    private static final double DAMPING = 0.05;

    /** While the flows are fixed, a vector overshoots its best direction by this share (successive over-relaxation). */
    private static final double OVERSHOOT = 0.5;

    /**
     * The width of the random noise added to each starting vector. Vectors that all lie in a subspace would never leave
     * it.
     */
    private static final double NOISE = 0.2;

    /**
     * Where sides are coupled, the extra pull of a vector towards its old direction, in units of the mean weighted
     * degree.
     */
    private static final double COUPLING_DAMPING = 0.1;

    /** The number of parallel tasks among which a batch of nodes is divided. */
    private static final int TASKS = 16;

    final QuadraticProgram program;
    final Vectors vectors;
    final EdgeFlows edges;
    final WindowMultipliers windows;
    final @Nullable SpectralMultipliers spectrum;

    private final Remainder rest;
    private final Settings settings;

    /** For each node of the current batch, the weighted sum of the vectors of its neighbours outside the batch. */
    private final Vectors farPulls;

    private final Vectors direction;

    /** The value of the Lagrangian after the last step, without the terms that couple the sides. */
    private double value;

    /**
     * Sets up the vectors and the dual variables.
     *
     * @param start the warm start, or null for random vectors
     */
    LowRankSdp(
            QuadraticProgram program,
            Settings settings,
            Iterate.@Nullable Side start,
            RandomGenerator random,
            Run run) {
        this.program = program;
        this.settings = settings;
        rest = program.rest;
        vectors = new Vectors(rest.nodes.length, settings.rank);
        edges = new EdgeFlows(rest, vectors);
        windows = new WindowMultipliers(program, vectors, settings.penalty);
        spectrum = program.largestEigenvalue < rest.nodes.length ? new SpectralMultipliers(program, vectors) : null;
        farPulls = new Vectors(rest.hasBatches() ? rest.batchNodes : 0, settings.rank);
        direction = new Vectors(1, settings.rank);
        if (start != null) {
            start.copyTo(this);
        }
        for (int node = 0; node < rest.nodes.length; node++) {
            run.pollAt(node);
            for (int i = 1; i < settings.rank; i++) {
                vectors.set(node, i, vectors.get(node, i) + NOISE * (random.nextDouble() - 0.5));
            }
            vectors.combine(node, 1 / vectors.length(node), 0, vectors, node);
            windows.moved(node, vectors, node);
        }
        stepDuals(0, 0, run);
    }

    /** An estimate of the relaxation's value, which is not a proven bound. */
    double estimate() {
        double sum = value;
        for (int node = 0; node < rest.nodes.length; node++) {
            sum += program.couplings[node] * (fractionalValue(node) - program.mean);
        }
        return sum;
    }

    /** A node's vector along the anchor: 1 if the node is wholly on the anchor's side, and -1 if it is opposite. */
    double fractionalValue(int node) {
        return vectors.get(node, 0);
    }

    /**
     * Sweeps once over the vectors, then moves the dual variables. If the budget runs out midway, the state stays
     * usable.
     */
    void step(Phase phase, Budget budget) {
        if (phase == Phase.SETTLING) {
            edges.restartFromMean(budget.run());
        }
        long spectralWork = spectrum == null ? 0 : (long) rest.nodes.length * settings.rank;
        double workPerNode = (double) (rest.size() + spectralWork) * settings.rank / Vectors.BLOCK / rest.nodes.length;
        for (int first = 0; first < rest.nodes.length; first += rest.batchNodes) {
            int end = Math.min(rest.nodes.length, first + rest.batchNodes);
            budget.spend(Math.round(workPerNode * (end - first)));
            sweep(first, end, phase == Phase.SETTLING ? OVERSHOOT : 0, budget.run());
        }
        stepDuals(phase == Phase.SETTLING ? 0 : FLOW_RATE, settings.windowRate, budget.run());
        if (phase == Phase.AVERAGING) {
            edges.sample();
        }
    }

    private void sweep(int first, int end, double overshoot, Run run) {
        if (rest.hasBatches()) {
            run.forEach(TASKS, task -> sumFarPulls(first, end, task));
        }
        for (int node = first; node < end; node++) {
            run.poll();
            direction.clear(0);
            if (rest.hasBatches()) {
                direction.add(0, 1, farPulls, node - first);
            }
            direction.addSum(0, edges.attractions, rest.neighbours, rest.offsets[node], rest.nearEnds[node], vectors);
            subtractOtherGradients(node);
            turn(node, overshoot);
        }
    }

    private void sumFarPulls(int first, int end, int task) {
        int length = 1 + (end - first) / TASKS;
        for (int node = first + task * length; node < Math.min(end, first + (task + 1) * length); node++) {
            farPulls.clear(node - first);
            farPulls.addSum(
                    node - first,
                    edges.attractions,
                    rest.neighbours,
                    rest.nearEnds[node],
                    rest.offsets[node + 1],
                    vectors);
        }
    }

    /**
     * Subtracts from {@code direction} the gradients of all terms other than the edges' attraction. It also adds their
     * curvature times the node's old vector, so that the direction minimises the quadratic terms exactly.
     */
    private void subtractOtherGradients(int node) {
        direction.values[0] -= program.linear[node] + program.couplings[node] + edges.divergences[node];
        double inertia = DAMPING * rest.strengths[node]
                + (program.mean == 0 ? 0 : COUPLING_DAMPING * program.unit)
                + windows.subtractGradient(node, direction, 0)
                + (spectrum == null ? 0 : spectrum.subtractGradient(node, direction, 0));
        direction.add(0, inertia, vectors, node);
    }

    private void turn(int node, double overshoot) {
        double length = direction.length(0);
        if (length > 0 && overshoot > 0) {
            direction.combine(0, (1 + overshoot) / length, -overshoot, vectors, node);
            length = direction.length(0);
        }
        if (length > 0) {
            direction.combine(0, 1 / length, -1, vectors, node);
            vectors.add(node, 1, direction, 0);
            windows.moved(node, direction, 0);
        }
    }

    private void stepDuals(double flowRate, double windowRate, Run run) {
        value = program.constant + edges.step(flowRate, run);
        for (int node = 0; node < rest.nodes.length; node++) {
            value += program.linear[node] * fractionalValue(node);
        }
        double cutValue = value;
        value += windows.step(windowRate, run);
        if (spectrum != null) {
            value += spectrum.step(cutValue, run);
        }
    }
}
