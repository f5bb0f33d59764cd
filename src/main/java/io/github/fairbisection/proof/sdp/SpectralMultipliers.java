package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Holds the eigenvalues of G = Σ x(i) x(i)' below their limit Γ, by an augmented Lagrangian. Without this, many sides
 * would fold into the few dimensions that are cheapest, and prove little more than two sides do.
 *
 * <p>The multiplier Z is a positive semidefinite matrix as small as G, and adds trace(Z (G - Γ I)) to the Lagrangian.
 * After each sweep the vectors take as their multiplier the positive part of Z + ρ (G / Γ - I), and Z moves towards
 * that. A step costs the square of the rank for each node.
 */
final class SpectralMultipliers {
    /** The penalty coefficient ρ, as a multiple of the program's value divided by the number of nodes. */
    private static final double PENALTY = 3;

    /** The share of the way that Z moves, in each step, towards the positive part of Z + ρ (G / Γ - I). */
    private static final double RATE = 0.3;

    /**
     * The vectors are pulled towards their old directions by this many times ρ. G is one sweep out of date, so with
     * less damping they oscillate.
     */
    private static final double DAMPING = 3;

    private final Vectors vectors;
    private final int nodeCount;
    private final double limit;
    private final Vectors multiplier;

    /** The eigenvectors of Z + ρ (G / Γ - I) with a positive eigenvalue, each scaled by the root of its eigenvalue. */
    private final Vectors roots;

    private int rootCount;
    private double curvature;

    SpectralMultipliers(QuadraticProgram program, Vectors vectors) {
        this.vectors = vectors;
        nodeCount = program.rest.nodes.length;
        limit = program.largestEigenvalue;
        multiplier = new Vectors(vectors.rank, vectors.rank);
        roots = new Vectors(vectors.rank, vectors.rank);
    }

    /**
     * Subtracts the gradient of the spectral term at a node from a direction, and returns a bound on the term's
     * curvature.
     */
    double subtractGradient(int node, Vectors direction, int row) {
        for (int root = 0; root < rootCount; root++) {
            direction.add(row, -2 * component(root, node), roots, root);
        }
        return curvature;
    }

    /** Moves the multiplier, and returns its term of the Lagrangian. */
    double step(double value, Run run) {
        int rank = vectors.rank;
        Vectors excess = new Vectors(rank, rank);
        for (int node = 0; node < nodeCount; node++) {
            run.poll();
            for (int i = 0; i < rank; i++) {
                excess.add(i, vectors.get(node, i), vectors, node);
            }
        }
        double penalty = PENALTY * Math.max(0, value) / nodeCount;
        Vectors shown = new Vectors(rank, rank);
        for (int i = 0; i < rank; i++) {
            excess.set(i, i, excess.get(i, i) - limit);
            shown.add(i, 1, multiplier, i);
            shown.add(i, penalty / limit, excess, i);
        }
        SymmetricEigen eigen = SymmetricEigen.of(shown);
        Arrays.setAll(multiplier.values, i -> (1 - RATE) * multiplier.values[i]);
        rootCount = 0;
        curvature = 0;
        double term = 0;
        for (int i = 0; i < rank; i++) {
            if (eigen.values()[i] > 0) {
                roots.combine(rootCount, 0, Math.sqrt(eigen.values()[i]), eigen.vectors(), i);
                for (int j = 0; j < rank; j++) {
                    multiplier.add(j, RATE * roots.get(rootCount, j), roots, rootCount);
                    term += roots.get(rootCount, j) * roots.dot(rootCount, excess, j);
                }
                curvature = Math.max(curvature, 2 * eigen.values()[i] + DAMPING * penalty);
                rootCount++;
            }
        }
        return term;
    }

    /** The number of positive eigenvalues of Z + ρ (G / Γ - I). */
    int rootCount() {
        return rootCount;
    }

    /**
     * The dot product of a node's vector x with one of the {@link #roots}. Over all roots, the squares add up to x' Z⁺
     * x, where Z⁺ is the positive part of Z + ρ (G / Γ - I).
     */
    double component(int root, int node) {
        return roots.dot(root, vectors, node);
    }
}
