package io.github.fairbisection.proof.dp;

/**
 * The ways to split a part of the graph once its boundary has sides: for each vector of counts, the least cut. It is
 * sparse, never empty, and sorted by cut.
 *
 * <p>An entry is {@code stride} longs: its cut, its place in the {@link BackPointers}, and its true counts. Under
 * {@link Rounding} it also stands for other splits that cut no less, and then holds the least and the largest of their
 * counts in each column.
 */
record Profile(CountedNodes part, int stride, long[] entries) {
    static final int CUT = 0;
    static final int POINTER = 1;
    static final int COUNTS = 2;

    /** The bytes for the headers of this object, its {@link CountedNodes} and their arrays. */
    private static final long OVERHEAD = 88;

    static int stride(int words, boolean boxed) {
        return COUNTS + (boxed ? 3 : 1) * words;
    }

    int size() {
        return entries.length / stride;
    }

    long leastCut() {
        return entries[CUT];
    }

    long bytes() {
        return OVERHEAD + (long) Long.BYTES * (entries.length + part.sizes().length);
    }
}
