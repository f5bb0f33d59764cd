package io.github.fairbisection.search.rules;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.graph.SteinerTrees;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Adds to sets that must stay together the paths that make each one piece. Under {@code connected}, a side could
 * otherwise seem whole only because a set in several pieces has become one node.
 *
 * <p>A path uses nodes that no rule binds. Where they do not suffice, it takes in other sets, pinned nodes and nodes
 * that must be apart, but the last two only from the set's own side in an earlier split. So no set contradicts a pin or
 * {@code apart}. A set can still be shut in by such nodes of other sides, and then stays in pieces.
 */
public final class SetPaths {
    private final DisjointSets sets;
    private final SteinerTrees trees;

    /** Whether a node is in a set, has a pin or must be apart from another. */
    private final boolean[] bound;

    /** For the leader of a set with a pin or a node that must be apart, its side in the earlier split. */
    private final int[] homes;

    private SetPaths(Problem problem, DisjointSets sets, int[] earlier, SteinerTrees trees) {
        this.sets = sets;
        this.trees = trees;
        this.bound = new boolean[sets.nodeCount()];
        this.homes = new int[sets.nodeCount()];
        Arrays.fill(homes, FREE);
        Buckets apart = problem.constraints(Apart.class).stream()
                .map(Apart::others)
                .findAny()
                .orElse(null);
        for (int node = 0; node < bound.length; node++) {
            int leader = sets.leader(node);
            boolean exclusive = problem.domains().sidesOf(node).length > 0 || (apart != null && apart.size(node) > 0);
            if (exclusive || leader != node) {
                bound[node] = true;
                bound[leader] = true;
            }
            if (exclusive) {
                homes[leader] = earlier[node];
            }
        }
    }

    /**
     * Enlarges the sets of a problem that has the rule {@code connected}.
     *
     * @param earlier a split that obeys the pins, {@code apart} and the sets
     * @param all whether every set gets paths, or only those that lie in several pieces of their side
     */
    public static void add(Problem problem, DisjointSets sets, int[] earlier, boolean all, Run run) {
        Adjacency graph =
                RuleSet.withItems(problem.constraints(Connected.class).get(0).neighbours(), 1, run);
        int[] leaders = sets.leaders();
        Buckets members = Buckets.of(leaders, leaders.length);
        int[] pieces = Components.within(graph, all ? leaders : earlier).labels();
        SetPaths paths = new SetPaths(problem, sets, earlier, new SteinerTrees(graph, run));
        for (int leader = 0; leader < leaders.length; leader++) {
            int piece = pieces[leader];
            if (members.items(leader).intStream().anyMatch(member -> pieces[member] != piece) && !run.expired()) {
                paths.join(members.items(leader).toIntArray(), earlier[leader]);
            }
        }
    }

    private void join(int[] members, int earlierSide) {
        int leader = sets.leader(members[0]);
        int side = home(leader) == FREE ? earlierSide : home(leader);
        SteinerTrees.Tree tree = trees.span(members, node -> !bound[node] || sets.leader(node) == leader);
        if (!tree.complete()) {
            tree = trees.span(members, node -> home(node) == FREE || home(node) == side);
        }
        tree.nodes().forEach(node -> {
            if (home(node) != FREE) {
                homes[leader] = side;
            }
            bound[node] = true;
            sets.join(node, leader);
        });
    }

    private int home(int node) {
        return homes[sets.leader(node)];
    }
}
