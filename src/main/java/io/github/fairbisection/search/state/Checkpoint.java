package io.github.fairbisection.search.state;

/** Remembers the best of the splits that a state passes through, at a constant cost for each move. */
public final class Checkpoint {
    private final int[] present;
    private final int[] best;

    /** The nodes that have moved since the best split, with repeats. Once it is full, the whole split is copied. */
    private final int[] journal;

    private int moves;
    private double value = Double.POSITIVE_INFINITY;

    public Checkpoint(PartitionState state) {
        this.present = state.sides();
        this.best = present.clone();
        this.journal = new int[present.length / 8 + 1];
    }

    /** Must be told of every move. */
    public void follow(int node) {
        if (moves < journal.length) {
            journal[moves++] = node;
        }
    }

    /** Keeps the present split if its value is the least so far. */
    public void offer(double presentValue) {
        if (presentValue < value) {
            value = presentValue;
            if (moves == journal.length) {
                System.arraycopy(present, 0, best, 0, best.length);
                moves = 0;
            }
            while (moves > 0) {
                int node = journal[--moves];
                best[node] = present[node];
            }
        }
    }

    /** The value of the best split, or infinity if none was offered. */
    public double value() {
        return value;
    }

    public int[] sides() {
        return best;
    }
}
