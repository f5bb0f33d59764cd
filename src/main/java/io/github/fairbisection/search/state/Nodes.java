package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.model.constraint.Domains;
import java.util.Arrays;

/**
 * What each node of a level brings to its side.
 *
 * @param sizes how much of a side each node fills, where a typical one of the user's nodes has 1
 */
public record Nodes(Loads loads, int[] sizes, Domains domains) {
    /** What each cluster brings. It may take the sides that all its members may. */
    public Nodes contract(Contraction contraction, int constraintCount, int sideCount) {
        int[] labels = contraction.labels();
        int[] sums = new int[contraction.count()];
        int[][] common = new int[domains.restricts() ? sums.length : 0][];
        Arrays.fill(common, Domains.ANY);
        for (int node = 0; node < labels.length; node++) {
            if (labels[node] < sums.length) {
                sums[labels[node]] += sizes[node];
                if (common.length > 0) {
                    common[labels[node]] = Domains.intersection(common[labels[node]], domains.sidesOf(node));
                }
            }
        }
        Domains coarse = Domains.of(common.length, sideCount, cluster -> common[cluster]);
        return new Nodes(loads.contract(contraction, constraintCount), sums, coarse);
    }
}
