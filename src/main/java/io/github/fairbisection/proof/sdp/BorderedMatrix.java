package io.github.fairbisection.proof.sdp;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A quadratic form that is sparse but for a few squares, as the lower triangle of a sparse symmetric matrix. The first
 * rows hold the sparse part S. Each further row, of the <em>border</em>, has entries b in the columns of S and a
 * negative diagonal -e. The form's matrix is the Schur complement S + Σ b b' / e.
 */
final class BorderedMatrix {
    /** The largest relative error of one operation on doubles. */
    static final double ROUNDOFF = 0x1p-53;

    /** The number of rows of the sparse part S, which come before the border. */
    final int formOrder;

    /** For each row, where its entries left of the diagonal start in {@code columns} and {@code values}. */
    final int[] rowStarts;

    final double[] diagonal;
    private final IntArrayList columns;
    private final DoubleArrayList values;
    private int order;

    /** Creates an empty matrix. The number of entries off the diagonal is only a first capacity. */
    BorderedMatrix(int formOrder, int mostBorderRows, int entries) {
        this.formOrder = formOrder;
        rowStarts = new int[formOrder + mostBorderRows + 1];
        diagonal = new double[formOrder + mostBorderRows];
        columns = new IntArrayList(entries);
        values = new DoubleArrayList(entries);
    }

    /** Appends an entry, left of the diagonal, to the row that is being built. */
    void put(int column, double value) {
        columns.add(column);
        values.add(value);
    }

    void endRow(double onDiagonal) {
        assert order < formOrder || !(onDiagonal >= 0);
        diagonal[order++] = onDiagonal;
        rowStarts[order] = columns.size();
    }

    /** The number of rows that are complete so far. */
    int order() {
        return order;
    }

    int column(int entry) {
        return columns.getInt(entry);
    }

    double value(int entry) {
        return values.getDouble(entry);
    }
}
