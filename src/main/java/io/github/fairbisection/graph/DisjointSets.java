package io.github.fairbisection.graph;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Together;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets of nodes that can be joined, each named by one member, its leader. It halves paths as it walks them. */
public final class DisjointSets {
    private final int[] parents;

    /** Starts with each node alone. */
    public DisjointSets(int nodeCount) {
        parents = new int[nodeCount];
        Arrays.setAll(parents, node -> node);
    }

    /** The largest sets of nodes that a problem keeps together; null if it has no such rule. */
    public static @Nullable DisjointSets together(Problem problem) {
        List<Together> rules = problem.constraints(Together.class);
        if (rules.isEmpty()) {
            return null;
        }
        DisjointSets joined = new DisjointSets(problem.nodeCount());
        for (Together rule : rules) {
            Buckets sets = rule.sets();
            for (int set = 0; set < sets.count(); set++) {
                for (int i = 1; i < sets.size(set); i++) {
                    joined.join(sets.item(set, i), sets.item(set, 0));
                }
            }
        }
        return joined;
    }

    public int nodeCount() {
        return parents.length;
    }

    public int leader(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Each node's leader, in a new array. */
    public int[] leaders() {
        int[] leaders = new int[parents.length];
        Arrays.setAll(leaders, this::leader);
        return leaders;
    }

    public boolean leads(int node) {
        return parents[node] == node;
    }

    /** Joins the two nodes' sets under the host's leader. */
    public void join(int joiner, int host) {
        parents[leader(joiner)] = leader(host);
    }
}
