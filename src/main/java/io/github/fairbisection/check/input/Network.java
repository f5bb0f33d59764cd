package io.github.fairbisection.check.input;

import java.math.BigDecimal;

/**
 * What ties the selected nodes to each other.
 *
 * @param ties the relationships whose weight is at least 0
 * @param negative the relationships whose weight is below 0, each with its absolute value
 * @param degrees each node's number of relationships, to nodes and to items, without loops and negative ones
 * @param relationshipCount all selected relationships, including loops and those that lead to an item
 * @param hasFloats whether any weight is a float, in which case every cut is reported as a float
 */
public record Network(
        SelectedTies ties,
        Relationships negative,
        SharedItems items,
        int[] degrees,
        long relationshipCount,
        boolean hasFloats) {
    public int nodeCount() {
        return degrees.length;
    }

    /** The same network, with its ties in another form. */
    public Network withTies(SelectedTies same) {
        return new Network(same, negative, items, degrees, relationshipCount, hasFloats);
    }

    /** A weight as the user sees it. */
    public Number report(BigDecimal weight) {
        return StoredWeight.report(weight, hasFloats);
    }
}
