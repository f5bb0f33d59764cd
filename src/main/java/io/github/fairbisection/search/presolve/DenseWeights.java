package io.github.fairbisection.search.presolve;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.NegativeTies;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Centres the weights of a graph in which most pairs are tied. Where the sides' sizes are fixed, every split cuts the
 * same number of pairs, so a constant on every pair changes no split's rank. It would still set the temperature and
 * blur the clusters. So the median is taken off every pair, and the pairs below it become negative ties.
 */
public final class DenseWeights {
    /** The median is that of so many rows. */
    private static final int SAMPLE = 64;

    /** A target and a weight, in lists that may be half empty. */
    private static final long BYTES_PER_ARC = 2 * (Integer.BYTES + Long.BYTES);

    private DenseWeights() {}

    static boolean isDense(Graph graph) {
        return isDense(graph.nodeCount(), graph.arcCount());
    }

    private static boolean isDense(long nodes, long arcs) {
        return 2 * arcs > nodes * (nodes - 1);
    }

    /** The memory of the copy; 0 if the graph is sparse. */
    public static long bytes(long nodes, long arcs) {
        return isDense(nodes, arcs) ? BYTES_PER_ARC * nodes * nodes : 0;
    }

    /** A problem that ranks all fair splits as the given one does. It is that one, if a copy does not fit the memory. */
    static Problem centred(Problem problem, Reservation memory, Run run) {
        Graph graph = problem.graph();
        if (!isDense(graph) || problem.negativeTies().isPresent() || !hasFixedSizes(problem.windows())) {
            return problem;
        }
        try {
            memory.grow(bytes(graph.nodeCount(), graph.arcCount()));
        } catch (MemoryLimitException e) {
            return problem;
        }
        long median = median(graph);
        Problem above = problem.with(beyond(graph, median, 1, run));
        Graph below = beyond(graph, median, -1, run);
        return below.arcCount() == 0 ? above : above.with(new NegativeTies(below));
    }

    /** Whether each side has one size, or all sides have the same two. */
    private static boolean hasFixedSizes(Windows windows) {
        Windows.Row row = windows.row(windows.all());
        return Arrays.equals(row.min(), row.max())
                || IntStream.of(row.max()).max().orElse(0)
                                - IntStream.of(row.min()).min().orElse(0)
                        <= 1;
    }

    private static long median(Graph graph) {
        long[] weights = IntStream.iterate(
                        0, node -> node < graph.nodeCount(), node -> node + 1 + graph.nodeCount() / SAMPLE)
                .boxed()
                .flatMapToLong(node -> Arrays.stream(row(graph, node)))
                .sorted()
                .toArray();
        return weights[weights.length / 2];
    }

    /** The pairs that weigh more than the median, with the sign 1, or less, with the sign -1, and by how much. */
    private static Graph beyond(Graph graph, long median, int sign, Run run) {
        int[] offsets = new int[graph.nodeCount() + 1];
        IntArrayList targets = new IntArrayList();
        LongArrayList weights = new LongArrayList();
        for (int node = 0; node < graph.nodeCount(); node++) {
            run.poll();
            long[] row = row(graph, node);
            for (int other = 0; other < row.length; other++) {
                if (other != node && sign * (row[other] - median) > 0) {
                    targets.add(other);
                    weights.add(sign * (row[other] - median));
                }
            }
            offsets[node + 1] = targets.size();
        }
        return Graph.ofRows(offsets, targets.toIntArray(), weights.toLongArray());
    }

    private static long[] row(Graph graph, int node) {
        long[] row = new long[graph.nodeCount()];
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            row[graph.target(arc)] += graph.weight(arc);
        }
        return row;
    }
}
