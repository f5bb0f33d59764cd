package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import java.util.Arrays;

/**
 * Proves in floating point that a {@link BorderedMatrix} stands for a positive definite form. That is so exactly if its
 * border adds the only eigenvalues that are not positive.
 *
 * <p>The matrix less a small multiple of the identity is factored as L D L' row by row, along its elimination tree and
 * without pivoting. The computed factors are exact for a matrix that differs by at most γ |L| |D| |L'|, with γ about
 * the order times the unit roundoff (Higham, Accuracy and Stability of Numerical Algorithms, chapters 9 to 11). If the
 * trace of that is below what was taken off, the true matrix is the larger, and has at least D's number of positive
 * eigenvalues. The cost is half the sum of the squares of the lengths of L's columns.
 */
final class SparseLdl {
    private static final int NONE = -1;

    /** This many multiplications take about as long as one unit of a budget's work. */
    private static final int OPERATIONS_PER_UNIT = 8;

    /** The most entries of a factor. Computing a dense factor of this size takes over a minute. */
    private static final long MOST_ENTRIES = 1 << 25;

    private final BorderedMatrix matrix;
    private final int order;
    private final Budget budget;
    private final Pattern pattern;

    /**
     * Finds where the factor has entries.
     *
     * @throws TooLargeException if the factor would be too large, or take more than {@code mostWork} to compute
     */
    SparseLdl(BorderedMatrix matrix, long mostWork, Budget budget) {
        this.matrix = matrix;
        this.order = matrix.order();
        this.budget = budget;
        this.pattern = new Pattern(mostWork);
    }

    /** The work that a complete factorisation takes, in the units of a budget. */
    long work() {
        return pattern.operations / OPERATIONS_PER_UNIT + pattern.starts[order];
    }

    /** The bytes that the factor L takes. */
    long bytes() {
        return (long) (Integer.BYTES + Double.BYTES) * pattern.starts[order];
    }

    /**
     * Whether it is proven that the form is positive definite, even if each entry is off by a few roundoffs.
     *
     * @param margin what is taken off the diagonal; the proof fails if the errors may be larger
     */
    boolean isPositiveDefinite(double margin) {
        try (Reservation memory = budget.run().reserve(0)) {
            memory.grow(bytes());
            return new Factors().succeeds(margin);
        }
    }

    /**
     * The most that rounding errors can move an eigenvalue, given the trace of |L| |D| |L'|. No entry exceeds the
     * trace, so the formula's spare roundoffs cover the errors in the entries too. A trace of NaN gives NaN and fails
     * the proof.
     */
    static double errorFor(int order, double trace) {
        return 4 * (order + 8) * BorderedMatrix.ROUNDOFF * trace;
    }

    /** The sparsity pattern of the factor L: its elimination tree, and where each column starts. */
    private final class Pattern {
        final int[] parents = new int[order];
        final int[] starts = new int[order + 1];

        /** The multiplications that the factorisation takes. */
        long operations;

        Pattern(long mostWork) {
            int[] visitedBy = new int[order];
            long entries = 0;
            for (int row = 0; row < order; row++) {
                parents[row] = NONE;
                visitedBy[row] = row;
                int length = 0;
                for (int entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
                    for (int at = matrix.column(entry); visitedBy[at] != row; at = parents[at]) {
                        parents[at] = parents[at] == NONE ? row : parents[at];
                        visitedBy[at] = row;
                        operations += starts[at + 1]++;
                        length++;
                    }
                }
                budget.spend(1 + length / 2);
                entries += length;
                if (entries > MOST_ENTRIES || operations / OPERATIONS_PER_UNIT > mostWork) {
                    throw new TooLargeException();
                }
            }
            Arrays.setAll(starts, column -> column == 0 ? 0 : starts[column] + starts[column - 1]);
        }
    }

    /** The numeric factors: the entries of L, column by column, and the pivots that form D. */
    private final class Factors {
        private final int[] ends;
        private final int[] rows;
        private final double[] entries;
        private final double[] pivots = new double[order];
        private final double[] dense = new double[order];
        private final int[] visitedBy = new int[order];
        private final int[] reach = new int[order];

        /** The trace of |L| |D| |L'|. */
        private double trace;

        Factors() {
            ends = pattern.starts.clone();
            rows = new int[ends[order]];
            entries = new double[ends[order]];
        }

        boolean succeeds(double margin) {
            int allowed = order - matrix.formOrder;
            int nonPositive = 0;
            for (int row = 0; row < order && nonPositive <= allowed; row++) {
                pivots[row] = eliminate(row, matrix.diagonal[row] - margin);
                trace += Math.abs(pivots[row]);
                nonPositive += pivots[row] > 0 ? 0 : 1;
            }
            return nonPositive <= allowed && errorFor(order, trace) < margin;
        }

        /** Fills in a row of L, and returns its pivot. */
        private double eliminate(int row, double onDiagonal) {
            double pivot = onDiagonal;
            long operations = 0;
            for (int i = scatter(row); i < order; i++) {
                int column = reach[i];
                double value = dense[column];
                dense[column] = 0;
                int end = ends[column]++;
                for (int entry = pattern.starts[column]; entry < end; entry++) {
                    dense[rows[entry]] -= entries[entry] * value;
                }
                operations += OPERATIONS_PER_UNIT + end - pattern.starts[column];
                rows[end] = row;
                entries[end] = value / pivots[column];
                pivot -= entries[end] * value;
                trace += Math.abs(entries[end] * value);
            }
            budget.spend(1 + operations / OPERATIONS_PER_UNIT);
            return pivot;
        }

        /**
         * Copies a row of the matrix into {@code dense}. It lists the columns of the same row of L at the end of {@code
         * reach}, children in the elimination tree first, and returns where the list starts.
         */
        private int scatter(int row) {
            int first = order;
            visitedBy[row] = row;
            for (int entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
                dense[matrix.column(entry)] = matrix.value(entry);
                int length = 0;
                for (int at = matrix.column(entry); visitedBy[at] != row; at = pattern.parents[at]) {
                    visitedBy[at] = row;
                    reach[length++] = at;
                }
                while (length > 0) {
                    reach[--first] = reach[--length];
                }
            }
            return first;
        }
    }
}
