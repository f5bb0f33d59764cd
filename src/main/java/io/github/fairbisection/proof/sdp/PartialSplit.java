package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Problem;

/** Some nodes have a side and the others are free. The relaxation bounds the cut of every fair completion. */
public interface PartialSplit {
    Problem problem();

    /** A node's side, or {@link Problem#FREE}. */
    int side(int node);

    default boolean isFree(int node) {
        return side(node) == Problem.FREE;
    }

    /** How many nodes of a group are free. The group after the last is that of all nodes. */
    int freeCount(int group);

    /** The weight between the nodes on a side and the nodes on the other sides. */
    long boundary(int side);

    /** The weight of the edges between a node and all nodes that have a side. */
    long ties(int node);

    /** What putting a free node on a side adds to the cut. */
    long cost(int node, int side);

    /** The fewest of a group's free nodes that a side must get. */
    int fewest(int group, int side);

    /** The most of a group's free nodes that a side can get. */
    int most(int group, int side);
}
