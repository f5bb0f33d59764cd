package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.CellTable;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.stream.IntStream;

/**
 * The cohorts of a split. A cohort is a set of nodes that are in just the same groups, so no window on a count can tell
 * them apart. A <em>cell</em> is one cohort on one side, as a key of {@link CellTable}.
 *
 * @param labels each node's cohort
 * @param held the number of nodes in each cell that has any
 * @param fixed how many of those may not move, since they have a pin or a list of allowed sides
 */
record Cohorts(int[] labels, Buckets members, Long2IntMap held, Long2IntMap fixed) {
    static Cohorts of(Problem problem, int[] sides, Run run) {
        int[] labels = labels(problem.groups(), run);
        Long2IntOpenHashMap held = new Long2IntOpenHashMap();
        Long2IntOpenHashMap fixed = new Long2IntOpenHashMap();
        for (int node = 0; node < labels.length; node++) {
            run.pollAt(node);
            held.addTo(CellTable.key(labels[node], sides[node]), 1);
            if (problem.domains().sidesOf(node).length > 0) {
                fixed.addTo(CellTable.key(labels[node], sides[node]), 1);
            }
        }
        return new Cohorts(labels, members(labels, problem.groups()), held, fixed);
    }

    static Buckets members(int[] labels, Groups groups) {
        return Buckets.of(labels, Math.max(IntStream.of(labels).max().orElse(0), groups.count()) + 1);
    }

    /** Each node's cohort. If no node is in two groups, that is its {@link #firstGroup}. Some cohorts may be empty. */
    static int[] labels(Groups groups, Run run) {
        int[] labels = new int[groups.nodeCount()];
        // The trie maps the number of a list of groups and one more group to the number of the longer list.
        Long2IntOpenHashMap trie = new Long2IntOpenHashMap();
        for (int node = 0; node < labels.length; node++) {
            run.pollAt(node);
            labels[node] = firstGroup(groups, node);
            for (int i = groups.firstMembership(node) + 1; i < groups.endMembership(node); i++) {
                labels[node] = trie.computeIfAbsent(
                        CellTable.key(labels[node], groups.group(i)), list -> groups.count() + 1 + trie.size());
            }
        }
        return labels;
    }

    /** The node's first group, or the index of the group of all nodes if it is in none. */
    static int firstGroup(Groups groups, int node) {
        int first = groups.firstMembership(node);
        return first < groups.endMembership(node) ? groups.group(first) : groups.count();
    }
}
