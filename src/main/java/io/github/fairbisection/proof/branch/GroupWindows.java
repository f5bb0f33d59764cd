package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Budget;
import java.util.Arrays;

/**
 * Prunes by the windows on the groups' counts. After any placement that it allows, each group on its own can still meet
 * its windows.
 */
final class GroupWindows implements Pruner {
    private final Groups groups;
    private final Windows windows;

    /** The number of placed nodes, by group and side. */
    private final int[][] counts;

    private final int[] freeCounts;

    /** For each group, how many more nodes its minimums need, and how many more its maximums allow. */
    private final long[] needs;

    private final long[] rooms;
    private boolean isViable = true;

    GroupWindows(Problem problem, Budget budget) {

        groups = problem.groups();
        windows = problem.windows();
        counts = new int[groups.count() + 1][problem.sides()];
        freeCounts = new int[counts.length];
        needs = new long[counts.length];
        rooms = new long[counts.length];
        for (int group = 0; group < counts.length; group++) {
            budget.spend(problem.sides());
            freeCounts[group] = groups.size(group);
            needs[group] =
                    Arrays.stream(windows.row(group).min()).asLongStream().sum();
            rooms[group] =
                    Arrays.stream(windows.row(group).max()).asLongStream().sum();
            for (int side = 0; side < problem.sides(); side++) {
                isViable &= fewest(group, side) <= most(group, side);
            }
        }
    }

    int freeCount(int group) {
        return freeCounts[group];
    }

    boolean isEmpty(int side) {
        return counts[windows.all()][side] == 0;
    }

    /** The fewest of a group's free nodes that a side must get. */
    int fewest(int group, int side) {
        long roomElsewhere = rooms[group] - room(group, side);
        return (int) Math.max(need(group, side), freeCounts[group] - roomElsewhere);
    }

    /** The most of a group's free nodes that a side can get. */
    int most(int group, int side) {
        long needElsewhere = needs[group] - need(group, side);
        return (int) Math.max(-1, Math.min(room(group, side), freeCounts[group] - needElsewhere));
    }

    @Override
    public void count(int node, int side, int sign) {
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            countIn(groups.group(i), side, sign);
        }
        countIn(windows.all(), side, sign);
    }

    @Override
    public boolean allows(int node, int side) {
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            if (most(groups.group(i), side) < 1) {
                return false;
            }
        }
        return most(windows.all(), side) >= 1;
    }

    @Override
    public boolean isViable() {
        return isViable;
    }

    private void countIn(int group, int side, int sign) {
        needs[group] -= need(group, side);
        counts[group][side] += sign;
        needs[group] += need(group, side);
        rooms[group] -= sign;
        freeCounts[group] -= sign;
    }

    private int need(int group, int side) {
        return Math.max(0, windows.min(group, side) - counts[group][side]);
    }

    private int room(int group, int side) {
        return windows.max(group, side) - counts[group][side];
    }
}
