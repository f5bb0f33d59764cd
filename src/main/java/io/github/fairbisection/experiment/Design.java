package io.github.fairbisection.experiment;

import io.github.fairbisection.run.Seeds;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matched-pair cluster randomisation: clusters of nodes stand in pairs, and one cluster of each pair is treated.
 *
 * @param clusters each node's cluster, or {@link #NONE} if it takes no part
 * @param pairs each cluster's pair
 * @param arms each cluster's index into {@link #ARMS}
 */
public record Design(int[] clusters, int[] pairs, int[] arms) {
    public static final List<String> ARMS = List.of("control", "treatment");
    public static final int NONE = -1;

    /** The search numbers its random streams from 0, so the lots share none with it. */
    private static final long STREAM_OF_LOTS = Long.MIN_VALUE;

    /**
     * Pairs the clusters in the order of their means of a known number, and tosses a coin for each pair.
     *
     * @param known NaN where a node has none; a cluster without any gets the mean of all nodes
     */
    public static Design draw(int[] clusters, int count, IntToDoubleFunction known, long seed) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        DoubleSummaryStatistics[] each =
                Stream.generate(DoubleSummaryStatistics::new).limit(count).toArray(DoubleSummaryStatistics[]::new);
        for (int node = 0; node < clusters.length; node++) {
            double number = known.applyAsDouble(node);
            if (!Double.isNaN(number)) {
                all.accept(number);
                each[clusters[node]].accept(number);
            }
        }
        double[] means = Stream.of(each)
                .mapToDouble(own -> (own.getCount() > 0 ? own : all).getAverage())
                .toArray();
        int[] order = IntStream.range(0, count).toArray();
        DoubleArrays.quickSortIndirect(order, means);
        DoubleArrays.stabilize(order, means);

        SplittableRandom coin = new SplittableRandom(Seeds.derive(seed, STREAM_OF_LOTS));
        Design design = new Design(clusters, new int[count], new int[count]);
        for (int pair = 0; pair < count / 2; pair++) {
            design.pairs[order[2 * pair]] = pair;
            design.pairs[order[2 * pair + 1]] = pair;
            design.arms[order[2 * pair + coin.nextInt(2)]] = 1;
        }
        return design;
    }

    /** The nodes that take part. */
    public IntStream members() {
        return IntStream.range(0, clusters.length).filter(this::includes);
    }

    public boolean includes(int node) {
        return clusters[node] != NONE;
    }

    public int arm(int node) {
        return arms[clusters[node]];
    }

    public int pair(int node) {
        return pairs[clusters[node]];
    }

    public int pairCount() {
        return IntStream.of(pairs).max().orElse(NONE) + 1;
    }
}
