package io.github.fairbisection.check;

import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The expected cut of nodes that are dealt at random into sides of given sizes. A relationship counts as an item with
 * two members.
 *
 * <p>Of n nodes, an item with d members misses a side of s nodes with the chance {@code C(n - s, d) / C(n, d)}. So it
 * adds {@code weight * (sum over the sides of (1 - that chance) - 1)}.
 */
final class RandomCut {
    /** A chance below this is too small to change a float result. */
    private static final double NEGLIGIBLE = 1e-18;

    private final Int2DoubleAVLTreeMap weightByMembers = new Int2DoubleAVLTreeMap();

    private double negativeWeight;

    /** Adds negative ties. The ends of one share a side of s nodes with the chance {@code s(s - 1) / (n(n - 1))}. */
    void addNegative(double weight) {
        negativeWeight += weight;
    }

    void add(int members, double weight) {
        if (members > 1 && weight > 0) {
            weightByMembers.addTo(members, weight);
        }
    }

    double forSizes(int[] sizes) {
        int nodes = Arrays.stream(sizes).sum();
        Map<Integer, Integer> sidesBySize = new TreeMap<>();
        Arrays.stream(sizes).filter(size -> size > 0).forEach(size -> sidesBySize.merge(size, 1, Integer::sum));
        double expected = 0;
        for (Map.Entry<Integer, Integer> sides : sidesBySize.entrySet()) {
            int size = sides.getKey();
            double bothOnSide = size < 2 ? 0 : size * (size - 1.0) / (nodes * (nodes - 1.0));
            expected += sides.getValue() * (beyondFirstMember(size, nodes) + negativeWeight * bothOnSide);
        }
        return expected;
    }

    /** The expected weight of the items that reach a side although their first member is on another. */
    private double beyondFirstMember(int size, int nodes) {
        double expected = 0;
        double firstMisses = (double) (nodes - size) / nodes;
        double allMiss = firstMisses;
        int drawn = 1;
        for (Int2DoubleMap.Entry items : weightByMembers.int2DoubleEntrySet()) {
            for (; drawn < items.getIntKey() && allMiss > NEGLIGIBLE; drawn++) {
                allMiss *= (double) (nodes - size - drawn) / (nodes - drawn);
            }
            expected += items.getDoubleValue() * (firstMisses - allMiss);
        }
        return expected;
    }
}
