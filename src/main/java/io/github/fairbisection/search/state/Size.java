package io.github.fairbisection.search.state;

/**
 * The counts from which each part of the search works out its memory.
 *
 * @param relationships those that lead to an item too
 * @param negatives how many of the relationships have a negative weight
 * @param weighted whether the finest level needs weights of its own: for weights, parallel relationships or items
 * @param memberships of a node in a group
 * @param cells the groups that get a row of cells in {@link Constraints}, times the sides
 * @param balances the constraints on numbers, in each of which every node has a load
 * @param ruleArcs the entries of the rules' rows
 */
public record Size(
        long nodes,
        long relationships,
        long negatives,
        boolean weighted,
        long groups,
        long memberships,
        long cells,
        long balances,
        long ruleArcs,
        int sides) {
    /** The same with only so many percent of the relationships. */
    public Size thinned(int percent) {
        return new Size(
                nodes,
                relationships * percent / 100,
                negatives * percent / 100,
                weighted,
                groups,
                memberships,
                cells,
                balances,
                ruleArcs,
                sides);
    }

    /** The loads of the finest level, apart from those in the count of all nodes. */
    public long loads() {
        return memberships + balances * nodes;
    }

    public long bulk() {
        return Level.bulk(nodes, 2 * relationships, nodes + loads(), 0);
    }
}
