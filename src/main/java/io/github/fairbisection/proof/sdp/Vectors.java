package io.github.fairbisection.proof.sdp;

import java.util.Arrays;

/** Vectors of one dimension, stored one after another, with the inner loops that the package spends its time in. */
final class Vectors {
    /** The dimension is a multiple of this. A block fills one cache line, and its sums stay in registers. */
    static final int BLOCK = 8;

    final int rank;
    final double[] values;

    /** Creates {@code count} zero vectors of the dimension {@code rank}. */
    Vectors(int count, int rank) {
        this.rank = rank;
        this.values = new double[Math.multiplyExact(count, rank)];
    }

    double get(int row, int coordinate) {
        return values[row * rank + coordinate];
    }

    void set(int row, int coordinate, double value) {
        values[row * rank + coordinate] = value;
    }

    void clear(int row) {
        Arrays.fill(values, row * rank, (row + 1) * rank, 0);
    }

    double length(int row) {
        return Math.sqrt(dot(row, this, row));
    }

    double dot(int row, Vectors other, int otherRow) {
        double[] x = values;
        double[] y = other.values;
        double sum = 0;
        for (int i = row * rank, j = otherRow * rank, end = i + rank; i < end; i += BLOCK, j += BLOCK) {
            sum += (x[i] * y[j] + x[i + 1] * y[j + 1] + (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]))
                    + (x[i + 4] * y[j + 4] + x[i + 5] * y[j + 5] + (x[i + 6] * y[j + 6] + x[i + 7] * y[j + 7]));
        }
        return sum;
    }

    /** Adds a multiple of another vector to a row. */
    void add(int row, double factor, Vectors other, int otherRow) {
        combine(row, 1, factor, other, otherRow);
    }

    /** Makes a row {@code own} times itself plus {@code factor} times another vector. */
    void combine(int row, double own, double factor, Vectors other, int otherRow) {
        double[] x = values;
        double[] y = other.values;
        for (int i = row * rank, j = otherRow * rank, end = i + rank; i < end; i += BLOCK, j += BLOCK) {
            for (int k = 0; k < BLOCK; k++) {
                x[i + k] = own * x[i + k] + factor * y[j + k];
            }
        }
    }

    /** Adds Σ factors[i] · other[columns[i]] to a row, over i from {@code first} up to {@code end}. */
    void addSum(int row, double[] factors, int[] columns, int first, int end, Vectors other) {
        double[] y = other.values;
        for (int block = 0; block < rank; block += BLOCK) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            for (int i = first; i < end; i++) {
                double factor = factors[i];
                int j = columns[i] * rank + block;
                s0 += factor * y[j];
                s1 += factor * y[j + 1];
                s2 += factor * y[j + 2];
                s3 += factor * y[j + 3];
                s4 += factor * y[j + 4];
                s5 += factor * y[j + 5];
                s6 += factor * y[j + 6];
                s7 += factor * y[j + 7];
            }
            int at = row * rank + block;
            values[at] += s0;
            values[at + 1] += s1;
            values[at + 2] += s2;
            values[at + 3] += s3;
            values[at + 4] += s4;
            values[at + 5] += s5;
            values[at + 6] += s6;
            values[at + 7] += s7;
        }
    }
}
