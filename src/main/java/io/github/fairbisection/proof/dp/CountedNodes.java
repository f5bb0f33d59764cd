package io.github.fairbisection.proof.dp;

/**
 * The nodes that a {@link Profile} has counted.
 *
 * @param nodes how many there are
 * @param sizes how many of them are in each column's group
 */
record CountedNodes(int nodes, long[] sizes) {
    static CountedNodes empty(Columns columns) {
        return new CountedNodes(0, new long[columns.words()]);
    }

    /** The union of these nodes with a disjoint set of nodes. */
    CountedNodes plus(CountedNodes other) {
        long[] sum = sizes.clone();
        for (int word = 0; word < sum.length; word++) {
            sum[word] += other.sizes[word];
        }
        return new CountedNodes(nodes + other.nodes, sum);
    }
}
