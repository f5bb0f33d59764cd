package io.github.fairbisection.search.repair;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the cohorts: the sets of nodes that are in just the same groups, which no window can tell apart. */
final class Cohorts {
    private Cohorts() {}

    /** The nodes of each cohort. Cohorts that share their first group follow each other. Some may be empty. */
    static Buckets of(Groups groups, Run run) {
        int nodeCount = groups.nodeCount();
        Buckets byFirstGroup = Buckets.of(
                IntStream.range(0, nodeCount)
                        .map(node -> firstGroup(groups, node))
                        .toArray(),
                groups.count() + 1);
        if (groups.mostPerNode() <= 1) {
            return byFirstGroup;
        }
        int[] cohortOfList = new int[groups.membershipCount() + 1];
        Arrays.fill(cohortOfList, -1);
        Long2IntOpenHashMap lists = new Long2IntOpenHashMap();
        int[] cohorts = new int[nodeCount];
        int count = 0;
        for (int node : byFirstGroup.items()) {
            run.pollAt(node);
            int list = numberOfGroupList(groups, node, lists);
            if (cohortOfList[list] < 0) {
                cohortOfList[list] = count++;
            }
            cohorts[node] = cohortOfList[list];
        }
        return Buckets.of(cohorts, count);
    }

    /** The node's first group, or the index of the group of all nodes if it is in none. */
    static int firstGroup(Groups groups, int node) {
        int first = groups.firstMembership(node);
        return first < groups.endMembership(node) ? groups.group(first) : groups.count();
    }

    /**
     * A number that identifies the node's list of groups. The trie maps a list's number and a group to the next number.
     */
    private static int numberOfGroupList(Groups groups, int node, Long2IntOpenHashMap trie) {
        int list = 0;
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            int unused = trie.size() + 1;
            int known = trie.putIfAbsent((long) list * groups.count() + groups.group(i), unused);
            list = known == 0 ? unused : known;
        }
        return list;
    }
}
