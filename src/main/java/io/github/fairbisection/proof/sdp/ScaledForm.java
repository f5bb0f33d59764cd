package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The form of a {@link BorderedMatrix} with row and column i times a scale s(i), as an operator: A = P + C' C, with a
 * sparse P and a row of C for each row of the border. Scaling changes no eigenvalue's sign.
 *
 * <p>A product costs the number of entries, runs on worker threads, and has a bounded rounding error.
 */
final class ScaledForm {
    /** The number of matrix entries in one parallel task. */
    private static final int TASK_ENTRIES = 1 << 16;

    /** A row is summed in runs of this length, so that no term of a long row goes through many additions. */
    private static final int RUN = 1 << 10;

    /**
     * A bound on the roundings of a term other than the additions within a row: in the entries, the scaling and the
     * products.
     */
    private static final int OTHER_ROUNDINGS = 32;

    private final int order;

    /** Where each row starts. The rows of the matrix [P C'] come first, and the rows of C follow. */
    private final int[] offsets;

    private final int[] columns;
    private final double[] values;
    private final int[] formTasks;
    private final int[] borderTasks;
    private final double norm;

    /**
     * Scales the matrix and stores both of its triangles.
     *
     * @param scales positive, one for each row of the sparse part
     */
    ScaledForm(BorderedMatrix matrix, double[] scales, Budget budget) {
        order = matrix.formOrder;
        int rows = matrix.order();
        double[] factors = Arrays.copyOf(scales, rows);
        offsets = new int[rows + 1];
        for (int row = 0; row < rows; row++) {
            budget.spend(1L + matrix.rowStarts[row + 1] - matrix.rowStarts[row]);
            factors[row] = row < order ? scales[row] : 1 / Math.sqrt(-matrix.diagonal[row]);
            offsets[row + 1] += matrix.rowStarts[row + 1] - matrix.rowStarts[row] + (row < order ? 1 : 0);
            for (int entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
                offsets[matrix.column(entry) + 1]++;
            }
        }
        Arrays.setAll(offsets, row -> row == 0 ? 0 : Math.addExact(offsets[row], offsets[row - 1]));
        columns = new int[offsets[rows]];
        values = new double[columns.length];
        int[] ends = offsets.clone();
        for (int row = 0; row < rows; row++) {
            budget.spend(1L + offsets[row + 1] - offsets[row]);
            for (int entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
                int column = matrix.column(entry);
                double value = factors[row] * matrix.value(entry) * factors[column];
                put(ends[row]++, column, value);
                put(ends[column]++, row, value);
            }
            if (row < order) {
                put(ends[row]++, row, factors[row] * matrix.diagonal[row] * factors[row]);
            }
        }
        formTasks = tasks(0, order);
        borderTasks = tasks(order, rows);
        norm = boundNorm(scales);
    }

    private void put(int at, int column, double value) {
        columns[at] = column;
        values[at] = value;
    }

    /** Divides rows into ranges of about equal work, and returns where they start and end. */
    private int[] tasks(int first, int end) {
        IntArrayList starts = IntArrayList.of(first);
        for (int row = first + 1; row <= end; row++) {
            if (row == end || offsets[row] - offsets[starts.topInt()] >= TASK_ENTRIES) {
                starts.add(row);
            }
        }
        return starts.toIntArray();
    }

    /**
     * An upper bound on the norm of M = |P| + |C'| |C|. For any positive vector p, no eigenvalue of M exceeds the
     * largest (M p)(i) / p(i) (Collatz and Wielandt).
     */
    private double boundNorm(double[] scales) {
        double[] p = new double[rowCount()];
        Arrays.setAll(p, row -> row < order ? 1 / scales[row] : absoluteProduct(row, p));
        double largest = 0;
        for (int row = 0; row < order; row++) {
            largest = Math.max(largest, absoluteProduct(row, p) / p[row]);
        }
        return largest * (1 + 0x1p-16);
    }

    private double absoluteProduct(int row, double[] vector) {
        double sum = 0;
        for (int at = offsets[row]; at < offsets[row + 1]; at++) {
            sum += Math.abs(values[at]) * vector[columns[at]];
        }
        return sum;
    }

    int order() {
        return order;
    }

    /**
     * The number of rows of P plus the number of rows of C. The vectors given to {@link #recur} need this many rows.
     */
    int rowCount() {
        return offsets.length - 1;
    }

    int entryCount() {
        return columns.length;
    }

    /** At least the spectral norm of |P| + |C'| |C|, and so of A. It is NaN if an entry is. */
    double norm() {
        return norm;
    }

    /**
     * The most floating-point roundings that one term of the product A y goes through, in a row of C and then of [P
     * C'].
     */
    int roundings() {
        int longest = 0;
        for (int row = 0; row < rowCount(); row++) {
            longest = Math.max(longest, offsets[row + 1] - offsets[row]);
        }
        return 2 * (Math.min(longest, RUN) + longest / RUN + 1) + OTHER_ROUNDINGS;
    }

    /**
     * One step of the Chebyshev recurrence: it sets z to centre · y - factor · A y - z, and returns |z|². The rows of y
     * past the order are scratch space. The result is the same on any number of threads.
     */
    double recur(Vectors y, double centre, double factor, Vectors z, Run run) {
        run.forEach(borderTasks.length - 1, task -> {
            for (int row = borderTasks[task]; row < borderTasks[task + 1]; row++) {
                multiply(row, y, y, row);
            }
        });
        double[] squares = new double[formTasks.length - 1];
        run.forEach(squares.length, task -> {
            run.poll();
            Vectors product = new Vectors(1, y.rank);
            double sum = 0;
            for (int row = formTasks[task]; row < formTasks[task + 1]; row++) {
                multiply(row, y, product, 0);
                product.combine(0, -factor, centre, y, row);
                z.combine(row, -1, 1, product, 0);
                sum += z.dot(row, z, row);
            }
            squares[task] = sum;
        });
        return Arrays.stream(squares).sum();
    }

    private void multiply(int row, Vectors y, Vectors result, int resultRow) {
        result.clear(resultRow);
        for (int first = offsets[row], end = offsets[row + 1]; first < end; first += RUN) {
            result.addSum(resultRow, values, columns, first, first + Math.min(RUN, end - first), y);
        }
    }
}
