package io.github.fairbisection.check.input;

import java.math.BigDecimal;

/**
 * What ties the selected nodes to each other.
 *
 * @param degrees each node's relationships, to nodes and to items, loops aside
 * @param relationshipCount all that were selected, loops and those that lead to an item too
 * @param hasFloats whether any weight is a float, which makes every cut one
 */
public record Network(SelectedTies ties, SharedItems items, int[] degrees, long relationshipCount, boolean hasFloats) {
    public int nodeCount() {
        return degrees.length;
    }

    /** The same network, with its ties in another form. */
    public Network withTies(SelectedTies same) {
        return new Network(same, items, degrees, relationshipCount, hasFloats);
    }

    /** A weight as the user sees it. */
    public Number report(BigDecimal weight) {
        return StoredWeight.report(weight, hasFloats);
    }
}
