package io.github.fairbisection.check;

import io.github.fairbisection.check.input.SelectedTies;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Relationships whose weights are positive integers, read from the graph that was built of them, so that their list
 * need not be kept. The graph is not taken on trust: it must have the checksum of the list.
 *
 * @param unit the stored weight that 1 in the graph stands for
 * @param checksum what {@link #checksum(SelectedTies, Run)} gave for the list
 */
public record GraphRows(Graph graph, long unit, long checksum) implements SelectedTies {
    /**
     * The sum of a hash of each pair of ends, times its weight. It does not depend on the ties' order or direction, or
     * on whether parallel ones are merged.
     */
    public static long checksum(SelectedTies ties, Run run) {
        long[] sum = new long[1];
        ties.forEach(run, (source, target, weight) -> sum[0] += weight * hash(source, target));
        return sum[0];
    }

    /** Visits the graph's edges, and then throws if their checksum is not that of the list. */
    @Override
    public void forEach(Run run, Visitor visitor) {
        long sum = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            run.pollAt(node);
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int target = graph.target(arc);
                if (target > node) {
                    break;
                }
                long weight = unit * graph.weight(arc);
                sum += weight * hash(node, target);
                visitor.visit(node, target, weight);
            }
        }
        if (sum != checksum) {
            throw new Fault("the graph is not made of the relationships that were read");
        }
    }

    private static long hash(int source, int target) {
        return HashCommon.murmurHash3((long) Math.max(source, target) << Integer.SIZE | Math.min(source, target));
    }
}
