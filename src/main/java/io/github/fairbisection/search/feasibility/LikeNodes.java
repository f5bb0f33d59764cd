package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds for each node the nodes with the nearest loads. Swapping two such nodes disturbs the windows least. */
final class LikeNodes {
    /** The length of a node's list. */
    static final int COUNT = 48;

    /** Sorting takes about as long for each candidate as visiting this many arcs. */
    private static final int WORK_PER_CANDIDATE = 12;

    /** No lists, for a search that starts each chain at a violation. */
    static final int[][] NONE = {};

    private LikeNodes() {}

    /**
     * Lists each node's nearest nodes, the nearest first. If the work does not suffice for all pairs, candidates are
     * drawn at random. Once time is up, the remaining nodes get empty lists.
     */
    static int[][] of(Level level, double work, SplittableRandom random) {
        Loads loads = level.loads();
        int nodeCount = level.nodeCount();
        double affordable = work / (loads.entryCount() + (double) WORK_PER_CANDIDATE * nodeCount);
        long[] keys = new long[(int) Math.min(nodeCount - 1, Math.max(COUNT, affordable))];
        double[] amounts = new double[loads.entryCount()];
        Arrays.setAll(
                amounts,
                entry -> (double) loads.amount(entry) / level.constraints().unit(loads.constraint(entry)));
        double[] own = new double[level.constraints().count()];
        int[][] lists = new int[nodeCount][0];
        for (int node = 0; node < nodeCount && !level.run().expired(); node++) {
            double ownSquare = 0;
            for (int entry = loads.start(node); entry < loads.end(node); entry++) {
                own[loads.constraint(entry)] = amounts[entry];
                ownSquare += amounts[entry] * amounts[entry];
            }
            int offset = random.nextInt(nodeCount - 1);
            for (int i = 0; i < keys.length; i++) {
                int other = (node + 1 + (offset + i) % (nodeCount - 1)) % nodeCount;
                double distance = ownSquare;
                for (int entry = loads.start(other); entry < loads.end(other); entry++) {
                    distance += amounts[entry] * (amounts[entry] - 2 * own[loads.constraint(entry)]);
                }
                keys[i] = (long) Float.floatToIntBits((float) Math.abs(distance)) << Integer.SIZE | i;
            }
            Arrays.sort(keys);
            int first = node + 1;
            lists[node] = Arrays.stream(keys)
                    .limit(COUNT)
                    .mapToInt(key -> (first + (offset + (int) key) % (nodeCount - 1)) % nodeCount)
                    .toArray();
            for (int entry = loads.start(node); entry < loads.end(node); entry++) {
                own[loads.constraint(entry)] = 0;
            }
        }
        return lists;
    }
}
