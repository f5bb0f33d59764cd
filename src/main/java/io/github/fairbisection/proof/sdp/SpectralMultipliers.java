package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Holds the eigenvalues of G = Σ x(i) x(i)' below their limit Γ, by an augmented Lagrangian. Without this, many sides
 * would fold into the few dimensions that are cheapest, and prove little more than two sides do.
 *
 * <p>The multiplier Z is a positive semidefinite matrix as small as G, and adds trace(Z (G - Γ I)) to the Lagrangian.
 * After each sweep the vectors are shown the positive part of Z + ρ (G / Γ - I), and Z moves towards that. A step costs
 * the square of the rank for each node.
 */
final class SpectralMultipliers {
    /** The penalty coefficient ρ, in units of the program's value for each node. */
    private static final double PENALTY = 3;

    /** How fast Z follows what the vectors are shown. */
    private static final double RATE = 0.3;

    /** G is a sweep behind, so the vectors are held back by so many times ρ. With less they swing. */
    private static final double DAMPING = 3;

    private final Vectors vectors;
    private final int nodeCount;
    private final double limit;
    private final Vectors multiplier;

    /** The eigenvectors of the matrix that the vectors are shown, each times the root of its positive eigenvalue. */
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

    /** Takes the gradient at a node off a direction, and returns a bound on the curvature. */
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

    /** The rank of the multiplier that the vectors are shown. */
    int rootCount() {
        return rootCount;
    }

    /** A node's vector along a root. The squares of these add up to x' Z x. */
    double component(int root, int node) {
        return roots.dot(root, vectors, node);
    }
}
