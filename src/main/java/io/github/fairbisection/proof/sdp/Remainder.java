package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import java.util.Arrays;

/**
 * What is left of a problem under a partial split: the free nodes, numbered from 0, with the edges among them and their
 * {@link WindowSums}. Edges are in the order of their tails.
 *
 * <p>Consecutive nodes form <em>batches</em>. An arc is <em>near</em> if it stays within its batch. While a sweep turns
 * one batch's vectors, the sums over the arcs that leave the batch do not change, so threads can work them out
 * beforehand.
 */
final class Remainder {
    /** The mean number of arcs in a batch of nodes, which is enough work to pay for starting a thread. */
    private static final long BATCH_ARCS = 1 << 18;

    /** For each free node, its number in the whole graph. */
    final int[] nodes;

    /**
     * For each edge among the free nodes, its arc in the whole graph. An edge's head has a lower number than its tail.
     */
    final int[] edges;

    final int[] tails;
    final int[] heads;
    final double[] weights;

    /** The weight of each node's edges. */
    final double[] strengths;

    /** Each node's neighbours in compressed rows. The neighbours in the node's own batch come first. */
    final int[] offsets;

    final int[] neighbours;

    /** For each node, where the neighbours in its own batch end in its row. */
    final int[] nearEnds;

    /** Each edge's place in the row of its tail, and in that of its head. */
    final int[] tailArcs;

    final int[] headArcs;
    final int batchNodes;
    final WindowSums constraints;

    /**
     * Builds the remainder on the given free nodes, in their order.
     *
     * @param numbers scratch space with an entry for each node of the graph
     * @param heaviest a cap on the weights, which keeps the numbers in scale and can only lower a cut
     */
    Remainder(PartialSplit split, int[] nodes, int[] numbers, long heaviest, Budget budget) {
        this.nodes = nodes;
        Graph graph = split.problem().graph();
        int arcsAtMost = 0;
        for (int node = 0; node < nodes.length; node++) {
            numbers[nodes[node]] = node;
            arcsAtMost += graph.degree(nodes[node]);
        }
        int[] arcs = new int[arcsAtMost / 2];
        int[] from = new int[arcs.length];
        int count = 0;
        for (int tail = 0; tail < nodes.length; tail++) {
            int node = nodes[tail];
            budget.spend(1 + graph.degree(node));
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (numbers[graph.target(arc)] < tail && split.isFree(graph.target(arc))) {
                    arcs[count] = arc;
                    from[count++] = tail;
                }
            }
        }
        edges = Arrays.copyOf(arcs, count);
        tails = Arrays.copyOf(from, count);
        heads = new int[count];
        weights = new double[count];
        offsets = new int[nodes.length + 1];
        for (int edge = 0; edge < count; edge++) {
            heads[edge] = numbers[graph.target(edges[edge])];
            weights[edge] = (double) Math.min(graph.weight(edges[edge]), heaviest);
            offsets[tails[edge] + 1]++;
            offsets[heads[edge] + 1]++;
        }
        batchNodes = 1 + nodes.length / (int) Math.max(1, 2L * count / BATCH_ARCS);
        neighbours = new int[2 * count];
        nearEnds = new int[nodes.length];
        tailArcs = new int[count];
        headArcs = new int[count];
        strengths = new double[nodes.length];
        fillRows(budget);
        constraints = new WindowSums(split, nodes, budget);
    }

    private void fillRows(Budget budget) {
        int[] farStarts = new int[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            offsets[node + 1] += offsets[node];
            nearEnds[node] = offsets[node];
            farStarts[node] = offsets[node + 1];
        }
        for (int edge = 0; edge < edges.length; edge++) {
            budget.spend(2);
            int tail = tails[edge];
            int head = heads[edge];
            boolean near = !hasBatches() || tail / batchNodes == head / batchNodes;
            tailArcs[edge] = near ? nearEnds[tail]++ : --farStarts[tail];
            headArcs[edge] = near ? nearEnds[head]++ : --farStarts[head];
            neighbours[tailArcs[edge]] = head;
            neighbours[headArcs[edge]] = tail;
            strengths[tail] += weights[edge];
            strengths[head] += weights[edge];
        }
    }

    /** Whether the nodes form several batches, so that a sweep sums the arcs between batches on several threads. */
    boolean hasBatches() {
        return batchNodes < nodes.length;
    }

    /** The number of nodes, arcs and coefficients of constraints, which is the work of one pass over the remainder. */
    long size() {
        return (long) nodes.length + neighbours.length + constraints.termCount();
    }
}
