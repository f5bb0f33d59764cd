package io.github.fairbisection.exact;

/** What the dynamic program did, summed over its passes. For tests and the benchmark. */
public final class Statistics {
    int passes;
    int unbreakableDecompositions;
    int depthReductions;
    long contractedNodes;
    long splitterSets;
    long roundings;
    long entries;
    long largestTable;
    long peakBytes;

    /** How often the tables were filled: once for each k and each δ. */
    public int passes() {
        return passes;
    }

    public int unbreakableDecompositions() {
        return unbreakableDecompositions;
    }

    public int depthReductions() {
        return depthReductions;
    }

    /** The nodes that contraction took away. */
    public long contractedNodes() {
        return contractedNodes;
    }

    /** The members of splitters that large bags went through. */
    public long splitterSets() {
        return splitterSets;
    }

    /** How often an entry was merged into one with other counts. */
    public long roundings() {
        return roundings;
    }

    /** The entries of all adhesions' tables. */
    public long entries() {
        return entries;
    }

    /** The most entries of one adhesion's table. */
    public long largestTable() {
        return largestTable;
    }

    public long peakBytes() {
        return peakBytes;
    }
}
