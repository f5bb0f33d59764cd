package io.github.fairbisection.proof.branch;

/**
 * One thing that a split must meet, followed as nodes are placed and taken back. It may let a hopeless step pass, but
 * never refuses one that leads to an answer. Once all nodes are placed by steps that it allows, and it is viable, it is
 * met.
 */
interface Pruner {
    /**
     * Notes a step.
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
