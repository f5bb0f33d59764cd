package io.github.fairbisection.proof.sdp;

/**
 * The eigenvalues and eigenvectors of a small dense symmetric matrix, by cyclic Jacobi rotations (Golub and Van Loan,
 * Matrix Computations, section 8.5). A sweep costs the cube of the order, and a handful converge. No proof rests on it.
 *
 * @param vectors an orthonormal eigenvector for each of the values
 */
record SymmetricEigen(double[] values, Vectors vectors) {
    private static final int MOST_SWEEPS = 12;

    /** An entry counts as 0 if it is below this share of the matrix's largest entry. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Decomposes a square symmetric matrix, and overwrites it in doing so. */
    static SymmetricEigen of(Vectors matrix) {
        int order = matrix.rank;
        Vectors vectors = new Vectors(order, order);
        double largest = 0;
        for (double entry : matrix.values) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int i = 0; i < order; i++) {
            vectors.set(i, i, 1);
        }
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < order; p++) {
                for (int q = p + 1; q < order; q++) {
                    if (Math.abs(matrix.get(p, q)) > NEGLIGIBLE * largest) {
                        rotate(matrix, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }
        double[] values = new double[order];
        for (int i = 0; i < order; i++) {
            values[i] = matrix.get(i, i);
        }
        return new SymmetricEigen(values, vectors);
    }

    /** Applies the Jacobi rotation that makes the entry in row p and column q zero. */
    private static void rotate(Vectors matrix, Vectors vectors, int p, int q) {
        int order = matrix.rank;
        double tau = (matrix.get(q, q) - matrix.get(p, p)) / (2 * matrix.get(p, q));
        double tangent = Math.copySign(1, tau) / (Math.abs(tau) + Math.sqrt(1 + tau * tau));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine;
        rotateLines(matrix.values, p * order, q * order, 1, order, cosine, sine);
        rotateLines(matrix.values, p, q, order, order, cosine, sine);
        rotateLines(vectors.values, p * order, q * order, 1, order, cosine, sine);
    }

    private static void rotateLines(
            double[] values, int first, int second, int stride, int length, double cosine, double sine) {
        for (int at = 0; at < length * stride; at += stride) {
            double x = values[first + at];
            double y = values[second + at];
            values[first + at] = cosine * x - sine * y;
            values[second + at] = sine * x + cosine * y;
        }
    }
}
