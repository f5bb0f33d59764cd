package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.NegativeTies;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Reservation;
import java.util.stream.Stream;

/** What the negative ties add to the cut of an assignment. */
final class NegativeCut {
    private final Graph pairs;

    /** By side and node: the weight of the node's negative ties to that side. */
    private final long[][] ties;

    private long cut;

    NegativeCut(Problem problem, Reservation memory) {
        pairs = problem.negativeTies().map(NegativeTies::pairs).orElse(Graph.of(0, new int[0], new int[0], null));
        memory.grow((long) Long.BYTES * problem.sides() * pairs.nodeCount());
        ties = new long[problem.sides()][pairs.nodeCount()];
    }

    /** The weight of the negative ties whose two ends are placed on the same side. */
    long cut() {
        return cut;
    }

    /** The weight of a free node's negative ties to a side, which placing it there would add to the cut. */
    long charge(int node, int side) {
        return pairs.nodeCount() == 0 ? 0 : ties[side][node];
    }

    int degree(int node) {
        return pairs.nodeCount() == 0 ? 0 : pairs.degree(node);
    }

    /** The weight of a node's negative ties to placed nodes. */
    long ties(int node) {
        return degree(node) == 0
                ? 0
                : Stream.of(ties).mapToLong(row -> row[node]).sum();
    }

    /**
     * Updates the cut and the ties for one step.
     *
     * @param sign 1 if the node is placed on the side, and -1 if it is taken back
     */
    void count(int node, int side, int sign) {
        cut += sign * charge(node, side);
        for (int i = 0; i < degree(node); i++) {
            int arc = pairs.firstArc(node) + i;
            ties[side][pairs.target(arc)] += sign * pairs.weight(arc);
        }
    }
}
