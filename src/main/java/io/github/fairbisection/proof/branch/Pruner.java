package io.github.fairbisection.proof.branch;

/**
 * Tracks one constraint as nodes are placed and taken back. It may allow a hopeless placement, but never refuses one
 * that leads to an answer. The constraint is met once all nodes are placed as it allows, and {@link #isViable} holds.
 */
interface Pruner {
    /**
     * Notes that a node is placed or taken back.
     *
     * @param sign 1 if the node is placed on the side, and -1 if it is taken back
     */
    default void count(int node, int side, int sign) {}

    /**
     * Whether a free node may join a side. The answer may use what {@link #isViable} last deduced, until a node is
     * taken back.
     */
    boolean allows(int node, int side);

    /**
     * Whether the constraint may still be met. It catches the dead ends that {@link #allows} cannot see node by node.
     */
    default boolean isViable() {
        return true;
    }

    /**
     * How much more than an average node the placing of this node restricts the constraint, or 0. It guides the
     * branching.
     */
    default double influence(int node) {
        return 0;
    }
}
