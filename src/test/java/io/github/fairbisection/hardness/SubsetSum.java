package io.github.fairbisection.hardness;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.testing.Problems;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Multi-dimensional subset sum: do some of the vectors add up to the target? No entry is negative. */
record SubsetSum(List<int[]> vectors, int[] target) {
    /** The answer, by backtracking. */
    boolean isSolvable() {
        return reaches(0, target);
    }

    private boolean reaches(int next, int[] missing) {
        if (next == vectors.size() || Arrays.stream(missing).anyMatch(entry -> entry < 0)) {
            return Arrays.stream(missing).allMatch(entry -> entry == 0);
        }
        int[] less = new int[missing.length];
        Arrays.setAll(less, i -> missing[i] - vectors.get(next)[i]);
        return reaches(next + 1, less) || reaches(next + 1, missing);
    }

    int[] total() {
        return IntStream.range(0, target.length)
                .map(i -> vectors.stream().mapToInt(vector -> vector[i]).sum())
                .toArray();
    }

    /**
     * A problem with the same answer whose target is half of its total. One new vector is too large for the old target
     * and brings the total S to at least twice that target, T. The other is S - 2T, and its half must add T to it.
     */
    SubsetSum toPartition() {
        int[] total = total();
        int[] padding = new int[target.length];
        int[] balance = new int[target.length];
        int[] half = new int[target.length];
        for (int i = 0; i < target.length; i++) {
            padding[i] = Math.max(target[i] + 1, 2 * target[i] - total[i]);
            balance[i] = total[i] + padding[i] - 2 * target[i];
            half[i] = balance[i] + target[i];
        }
        List<int[]> all = new ArrayList<>(vectors);
        all.add(padding);
        all.add(balance);
        return new SubsetSum(all, half);
    }

    /**
     * A star for each vector of the partition problem, with as many nodes of each colour as the vector says. The least
     * fair cut is 0 exactly if the answer is yes.
     */
    Problem toStars() {
        IntArrayList colours = new IntArrayList();
        IntArrayList centres = new IntArrayList();
        for (int[] vector : toPartition().vectors) {
            int centre = colours.size();
            for (int colour = 0; colour < vector.length; colour++) {
                for (int i = 0; i < vector[colour]; i++) {
                    colours.add(colour);
                    centres.add(centre);
                }
            }
        }
        int nodeCount = colours.size();
        Graph graph = Graph.of(
                nodeCount, centres.toIntArray(), IntStream.range(0, nodeCount).toArray(), null);
        return Problems.bisection(graph, Problems.groups(nodeCount, colours.toIntArray()));
    }
}
