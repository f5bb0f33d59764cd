package io.github.fairbisection.start;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import java.util.function.IntPredicate;

/** How strongly one node at a time is tied to each side. Loading a node costs its degree, whatever the sides. */
public final class Ties {
    private final Graph graph;
    private final long[] weights;
    private final int[] touched;
    private int count;

    public Ties(Graph graph, int sides) {
        this.graph = graph;
        this.weights = new long[sides];
        this.touched = new int[sides];
    }

    /** Forgets the last node and looks at this one. Neighbours that have no side yet do not count. */
    public void load(int node, int[] sides) {
        while (count > 0) {
            weights[touched[--count]] = 0;
        }
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int side = sides[graph.target(arc)];
            if (side != Problem.FREE) {
                if (weights[side] == 0) {
                    touched[count++] = side;
                }
                weights[side] += graph.weight(arc);
            }
        }
    }

    /** How many sides hold a neighbour. */
    public int count() {
        return count;
    }

    /** One of the sides that hold a neighbour. */
    public int side(int index) {
        return touched[index];
    }

    public long to(int side) {
        return weights[side];
    }

    /** The allowed side with the most weight, or {@link Problem#FREE} if no neighbour is on an allowed side. */
    public int strongest(IntPredicate allowed) {
        int best = Problem.FREE;
        for (int i = 0; i < count; i++) {
            int side = touched[i];
            if ((best == Problem.FREE || weights[side] > weights[best]) && allowed.test(side)) {
                best = side;
            }
        }
        return best;
    }
}
