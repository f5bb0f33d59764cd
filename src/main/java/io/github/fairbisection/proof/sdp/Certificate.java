package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Budget;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Proves by weak duality that a {@link QuadraticProgram}'s value exceeds a claim, from the dual variables that a
 * {@link LowRankSdp} suggests. Poor values can make the proof fail, but never make it wrong.
 *
 * <p>Take any flow f on each edge, any δ for each node, any μ ≥ 0 for each constraint and any vectors z. For every fair
 * x the value is at least what results if each edge trades |f| of its distance for f times its slope, and if
 *
 * <pre>δ(i) (|x(i)|² - 1),   μ (|Σ coefficient(i) x(i) - centre a|² - radius²),   |Σ z(i) x(i)|² / Γ - |z|²</pre>
 *
 * are added. Less the claim, that is a quadratic form in the x and the anchor a. If it is positive definite, the proof
 * is done. The squares would fill its matrix, so they are the border of a {@link BorderedMatrix}.
 */
final class Certificate {
    /** Tells whether it is proven that the value of every fair x is more than the claim. */
    @FunctionalInterface
    interface Test {
        boolean proves(LowRankSdp sdp, double claim, Budget budget);
    }

    /**
     * The room is the estimate less the claim. This share of it is added to the nodes' diagonal entries, and the rest
     * to the anchor's.
     */
    private static final double NODES_SHARE = 0.8;

    /** In a proof by factorisation, a node's part of the room is in proportion to 1 - (x·a)² plus this constant. */
    private static final double LEAST_DOUBT = 0.05;

    /** The least eigenvalue that the randomised test expects, once each row of the matrix is scaled to a room of 1. */
    private static final double GAP = 0.4;

    /**
     * The largest multiplier μ of a window. A window that allows a single count could take any μ, but a larger one
     * would add rounding error.
     */
    private static final double FIRM = 0x1p8;

    /**
     * A window is left out of the matrix if its multiplier μ is below both this and shrink² / {@link #SMALL_DIAGONAL}.
     * Its row would add more rounding error than strength.
     */
    private static final double SLACK = 0x1p-16;

    private static final double SMALL_DIAGONAL = 0x1p10;

    /**
     * The factorisation's margin for error assumes that the trace of |L| |D| |L'| is at most this, plus {@link
     * #TRACE_PER_ROW} for each row.
     */
    private static final double TRACE = 0x1p19;

    private static final double TRACE_PER_ROW = 32;

    private final LowRankSdp sdp;
    private final QuadraticProgram program;
    private final Remainder rest;
    private final int nodeCount;

    /** A power of two that brings the weights near 1, and adds no error. */
    private final double scale;

    /**
     * A power of two near 1 / √n that scales the dense rows and columns: the anchor's and the border's. It changes no
     * eigenvalue's sign, and keeps rounding errors small.
     */
    private final double shrink;

    /**
     * For each row, how far its diagonal entry lies above the value at which the vectors are stationary, after scaling.
     */
    private final double[] rooms;

    private final double[] diagonal;
    private final double[] linear;
    private double constant;

    /** The sum of the absolute values of all terms that were rounded, from which their total error is bounded. */
    private double magnitude;

    private final BorderedMatrix matrix;

    /**
     * Builds the matrix whose positive definiteness proves the claim.
     *
     * @param parts each node's relative share of the room between the estimate and the claim
     */
    private Certificate(LowRankSdp sdp, double claim, IntToDoubleFunction parts, Budget budget) {
        this.sdp = sdp;
        program = sdp.program;
        rest = program.rest;
        nodeCount = rest.nodes.length;
        budget.spend(2 * rest.size());
        scale = Math.scalb(1.0, -Math.getExponent(program.unit));
        shrink = Math.scalb(1.0, -Math.getExponent(Math.sqrt(nodeCount)));
        rooms = new double[nodeCount + 1];
        diagonal = new double[nodeCount];
        linear = program.linear.clone();
        addEdges();
        addNodes(sdp.estimate() - claim, parts);
        addConstant(-claim);
        matrix = matrix();
    }

    /**
     * A {@link Test} by factorisation, which never accepts a false claim. It throws {@link TooLargeException} if the
     * factor would be too large.
     */
    static boolean provesByFactor(LowRankSdp sdp, double claim, Budget budget) {
        IntToDoubleFunction doubt = node -> 1 - sdp.fractionalValue(node) * sdp.fractionalValue(node) + LEAST_DOUBT;
        BorderedMatrix matrix = new Certificate(sdp, claim, doubt, budget).matrix;
        double margin = SparseLdl.errorFor(matrix.order(), TRACE + TRACE_PER_ROW * matrix.formOrder);
        return new SparseLdl(matrix, Long.MAX_VALUE, budget).isPositiveDefinite(margin);
    }

    /**
     * The sparsity pattern of the factor that a proof would need. It throws {@link TooLargeException} if factoring
     * would take more than {@code mostWork}.
     */
    static SparseLdl factorShape(LowRankSdp sdp, long mostWork, Budget budget) {
        return new SparseLdl(new Certificate(sdp, 0, node -> 1, budget).matrix, mostWork, budget);
    }

    /**
     * A randomised {@link Test} by a {@link ChebyshevFilter}. Each row and column is first divided by the root of the
     * row's entry in {@code rooms}.
     */
    static boolean provesAtRandom(LowRankSdp sdp, double claim, RandomGenerator random, Budget budget) {
        QuadraticProgram program = sdp.program;
        Certificate certificate =
                new Certificate(sdp, claim, node -> program.rest.strengths[node] + program.unit, budget);
        double[] scales = Arrays.stream(certificate.rooms)
                .map(room -> 1 / Math.sqrt(room))
                .toArray();
        return Arrays.stream(scales).allMatch(each -> each > 0x1p-100 && each < 0x1p100)
                && ChebyshevFilter.isPositiveDefinite(
                        new ScaledForm(certificate.matrix, scales, budget), GAP, random, budget);
    }

    private void addEdges() {
        addConstant(program.constant);
        for (int edge = 0; edge < rest.edges.length; edge++) {
            int tail = rest.tails[edge];
            int head = rest.heads[edge];
            double flow = sdp.edges.flows[edge];
            constant += sdp.edges.residual(edge) / 2;
            linear[tail] += flow / 2;
            linear[head] -= flow / 2;
            magnitude += 2 * (rest.weights[edge] + Math.abs(flow));
            double tension = sdp.edges.residual(edge) / 4 * sdp.vectors.dot(tail, sdp.vectors, head);
            diagonal[tail] += tension;
            diagonal[head] += tension;
        }
    }

    /**
     * Chooses each node's multiplier δ so that the vectors are stationary, and adds the node's share of the room, which
     * is the estimate less the claim.
     */
    private void addNodes(double room, IntToDoubleFunction parts) {
        double allParts = 0;
        for (int node = 0; node < nodeCount; node++) {
            allParts += parts.applyAsDouble(node);
        }
        for (int node = 0; node < nodeCount; node++) {
            double own = NODES_SHARE * room / allParts * parts.applyAsDouble(node);
            rooms[node] = scale * own;
            linear[node] += program.couplings[node];
            addConstant(-program.couplings[node] * program.mean);
            diagonal[node] += own - (linear[node] * sdp.fractionalValue(node) + sdp.windows.radialGradient(node)) / 2;
            for (int root = 0; sdp.spectrum != null && root < sdp.spectrum.rootCount(); root++) {
                double z = sdp.spectrum.component(root, node);
                diagonal[node] -= z * z;
                addConstant(-z * z);
            }
            addConstant(-diagonal[node]);
            magnitude += Math.abs(program.linear[node]) + Math.abs(program.couplings[node]);
        }
        rooms[nodeCount] = shrink * shrink * scale * (1 - NODES_SHARE) * room;
    }

    /**
     * Assembles the matrix: a row for each node, a row for the anchor, and the border rows of windows and eigenvalues.
     */
    private BorderedMatrix matrix() {
        double[] prices = new double[program.balls.length];
        for (int i = 0; i < prices.length; i++) {
            double price = Math.min(FIRM, scale * sdp.windows.price(i));
            prices[i] = price < Math.min(SLACK, shrink * shrink / SMALL_DIAGONAL) ? 0 : price;
            addConstant(-program.balls[i].radius() * program.balls[i].radius() * prices[i] / scale);
        }
        int roots = sdp.spectrum == null ? 0 : sdp.spectrum.rootCount();
        long rootTerms = (long) roots * nodeCount;
        // Each x is a unit vector, so the errors of all entries move the form by no more than their sum.
        constant -= 4 * (rest.size() + rootTerms + 8) * BorderedMatrix.ROUNDOFF * magnitude;

        int entries = Math.toIntExact(rest.size() - rest.edges.length + prices.length + rootTerms);
        BorderedMatrix rows = new BorderedMatrix(nodeCount + 1, prices.length + roots, entries);
        for (int node = 0, edge = 0; node < nodeCount; node++) {
            for (; edge < rest.edges.length && rest.tails[edge] == node; edge++) {
                rows.put(rest.heads[edge], -scale * sdp.edges.residual(edge) / 4);
            }
            rows.endRow(scale * diagonal[node]);
        }
        for (int node = 0; node < nodeCount; node++) {
            rows.put(node, shrink * scale * linear[node] / 2);
        }
        rows.endRow(shrink * shrink * scale * constant);
        addWindowRows(prices, rows);
        if (sdp.spectrum != null) {
            addSpectralRows(sdp.spectrum, rows);
        }
        return rows;
    }

    private void addWindowRows(double[] prices, BorderedMatrix rows) {
        WindowSums constraints = rest.constraints;
        for (int i = 0; i < prices.length; i++) {
            if (prices[i] > 0) {
                for (int at = constraints.memberStarts[i]; at < constraints.memberStarts[i + 1]; at++) {
                    rows.put(constraints.members[at], shrink * constraints.memberCoefficients[at]);
                }
                rows.put(nodeCount, -shrink * shrink * program.balls[i].centre());
                rows.endRow(-shrink * shrink / prices[i]);
            }
        }
    }

    private void addSpectralRows(SpectralMultipliers spectrum, BorderedMatrix rows) {
        double factor = Math.scalb(shrink, Math.getExponent(scale) / 2);
        for (int root = 0; root < spectrum.rootCount(); root++) {
            for (int node = 0; node < nodeCount; node++) {
                rows.put(node, factor * spectrum.component(root, node));
            }
            rows.endRow(-factor * factor * program.largestEigenvalue / scale);
        }
    }

    private void addConstant(double term) {
        constant += term;
        magnitude += Math.abs(term);
    }
}
