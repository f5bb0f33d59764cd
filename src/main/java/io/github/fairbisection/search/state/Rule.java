package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Contraction;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** Something that a split of one level must obey and that is no window on a sum. Immutable. */
public interface Rule {
    /** The same rule for the clusters. A split of them obeys it if and only if the split of their members does. */
    Rule contract(Contraction contraction);

    /** Whether some split breaks the rule. One that only ranks the splits does not bind. */
    default boolean binds() {
        return true;
    }

    /** Whether the node must not share a cluster with another of which this is true. */
    default boolean isExclusive(int node) {
        return false;
    }

    /** Mends the clusters of a coarsening where the rule needs that, and returns how many there are then. */
    default int admit(int[] labels, int count) {
        return count;
    }

    /** Mends a split that was made without the rule, where single moves could not. */
    default void establish(Level level, int[] sides) {}

    /** Follows a split. It reads the array and never changes it. */
    Tracker track(Level level, int[] sides);

    /** A rule's view of a split that is being changed. Threads may ask for costs at once while no node moves. */
    interface Tracker {
        /** How often the rule is broken. */
        long violations();

        /** What the rule charges for a move, in units of the cut. It is negative if the move helps. */
        double cost(int node, int to);

        /** About the most by which any move of the node could lower the rule's charges. */
        double relief(int node);

        /** Whether the move may be made at all. One thread only. */
        default boolean allows(int node, int to) {
            return true;
        }

        /**
         * Whether moves that were made without asking {@link #allows} may stand. None of them had an infinite cost.
         *
         * @param origins the side that each of the nodes left
         */
        default boolean accepts(IntList nodes, IntList origins) {
            return true;
        }

        /**
         * Adds the nodes on a side that break the rule because this node has just left it, unless they move with it.
         */
        default void addDependents(int node, int side, IntList dependents) {}

        /** How many of the rule's own arcs are read to price a move of the node. */
        default int reach(int node) {
            return 0;
        }

        /** The visits of an arc that its own searches have taken so far, beyond the arcs of the nodes that moved. */
        default long work() {
            return 0;
        }

        /** A side that the node should try although no neighbour may be there; negative for none. */
        default int hint(int node) {
            return -1;
        }

        /** A split that obeys the rule is ranked as if its cut were larger by this part. */
        default double surcharge() {
            return 0;
        }

        /** Is told of each move, before the array changes. */
        void move(int node, int to);

        /**
         * Charges more for the violations that are left.
         *
         * @param strength the least that one violation costs from now on
         * @param retention the factor by which the extra charges from earlier calls are multiplied; see
         *     {@link PenaltyWeights}
         */
        void learn(double strength, double retention);

        /** Adds the nodes whose move could mend one violation, which is drawn at random. There must be one. */
        void blame(IntList nodes, SplittableRandom random);
    }
}
