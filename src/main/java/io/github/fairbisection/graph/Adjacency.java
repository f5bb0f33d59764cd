package io.github.fairbisection.graph;

import io.github.fairbisection.model.Buckets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compressed sparse rows with positive weights that fit an int. Nobody writes to the arrays.
 *
 * @param offsets where each row starts
 * @param weights one for each arc, or null for 1 each
 */
public record Adjacency(int[] offsets, int[] targets, int @Nullable [] weights) {
    /** The bytes of a target and a weight. */
    public static final int BYTES_PER_ARC = 2 * Integer.BYTES;

    public static Adjacency of(Buckets rows) {
        return new Adjacency(rows.offsets(), rows.items(), null);
    }

    /** A row for each entry, with one arc to its value, or with none if that is negative. */
    public static Adjacency ofEach(int[] values) {
        int[] offsets = new int[values.length + 1];
        for (int row = 0; row < values.length; row++) {
            offsets[row + 1] = offsets[row] + (values[row] < 0 ? 0 : 1);
        }
        int[] targets = new int[offsets[values.length]];
        IntStream.range(0, values.length)
                .filter(row -> values[row] >= 0)
                .forEach(row -> targets[offsets[row]] = values[row]);
        return new Adjacency(offsets, targets, null);
    }

    public int rowCount() {
        return offsets.length - 1;
    }

    public int arcCount() {
        return offsets[offsets.length - 1];
    }

    public int start(int row) {
        return offsets[row];
    }

    /** One past the row's last arc. */
    public int end(int row) {
        return offsets[row + 1];
    }

    public int degree(int row) {
        return offsets[row + 1] - offsets[row];
    }

    public int target(int arc) {
        return targets[arc];
    }

    public int weight(int arc) {
        return weights == null ? 1 : weights[arc];
    }

    /** The weight of all arcs. */
    public long totalWeight() {
        return weights == null
                ? arcCount()
                : Arrays.stream(weights, 0, arcCount()).asLongStream().sum();
    }

    /** The transposed rows: for each target below the bound, the rows that hold it, in ascending order. */
    public Adjacency transposed(int bound) {
        Buckets rows = new Buckets(offsets, targets).transposed(bound);
        if (weights == null) {
            return of(rows);
        }
        int[] next = rows.offsets().clone();
        int[] moved = new int[arcCount()];
        for (int arc = 0; arc < moved.length; arc++) {
            moved[next[targets[arc]]++] = weights[arc];
        }
        return new Adjacency(rows.offsets(), rows.items(), moved);
    }

    /** Each row followed by the same row of the other. */
    public Adjacency plus(Adjacency other) {
        if (other.arcCount() == 0) {
            return this;
        }
        int[] starts = new int[offsets.length];
        int[] joined = new int[arcCount() + other.arcCount()];
        int[] joinedWeights = new int[joined.length];
        for (int row = 0; row < rowCount(); row++) {
            starts[row + 1] = other.copy(row, joined, joinedWeights, copy(row, joined, joinedWeights, starts[row]));
        }
        return new Adjacency(starts, joined, joinedWeights);
    }

    /** Copies a row into the arrays from index {@code start}, and returns the index after the copy. */
    private int copy(int row, int[] toTargets, int[] toWeights, int start) {
        int next = start;
        for (int arc = start(row); arc < end(row); arc++) {
            toTargets[next] = targets[arc];
            toWeights[next++] = weight(arc);
        }
        return next;
    }
}
