package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Budget;

/** The partial split in which just the pinned nodes have a side. */
final class PinnedSplit implements PartialSplit {
    private final Problem problem;
    private final Graph graph;
    private final Windows windows;

    /** The number of pinned nodes, by group and side. */
    private final int[][] counts;

    private final int[] freeCounts;
    private final long[] boundaries;

    /** For each group, how many free nodes all sides' minimums need, and how many all their maximums allow. */
    private final long[] needs;

    private final long[] rooms;
    private boolean pinsAny;

    PinnedSplit(Problem problem, Budget budget) {
        this.problem = problem;
        graph = problem.graph();
        windows = problem.windows();
        counts = new int[windows.all() + 1][problem.sides()];
        boundaries = new long[problem.sides()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            budget.spend(isFree(node) ? 1 : 1 + graph.degree(node));
            if (!isFree(node)) {
                place(node, problem.pin(node));
            }
        }
        freeCounts = new int[counts.length];
        needs = new long[counts.length];
        rooms = new long[counts.length];
        for (int group = 0; group < counts.length; group++) {
            budget.spend(problem.sides());
            freeCounts[group] = problem.groups().size(group);
            for (int side = 0; side < problem.sides(); side++) {
                freeCounts[group] -= counts[group][side];
                needs[group] += need(group, side);
                rooms[group] += room(group, side);
            }
        }
    }

    static long bytes(Problem problem) {
        return Integer.BYTES * (problem.groups().count() + 3L) * (problem.sides() + 10L);
    }

    private void place(int node, int side) {
        pinsAny = true;
        Groups groups = problem.groups();
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            counts[groups.group(i)][side]++;
        }
        counts[windows.all()][side]++;
        boundaries[side] += cost(node, side);
    }

    /** How many nodes are pinned to a side. */
    int size(int side) {
        return counts[windows.all()][side];
    }

    /** Whether each group, taken alone, can meet its windows. */
    boolean isViable(Budget budget) {
        for (int group = 0; group < counts.length; group++) {
            budget.pace(problem.sides());
            for (int side = 0; side < problem.sides(); side++) {
                if (fewest(group, side) > most(group, side)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int side(int node) {
        return problem.pin(node);
    }

    @Override
    public int freeCount(int group) {
        return freeCounts[group];
    }

    @Override
    public long boundary(int side) {
        return boundaries[side];
    }

    @Override
    public long ties(int node) {
        return cost(node, Problem.FREE);
    }

    @Override
    public long cost(int node, int side) {
        long weight = 0;
        for (int arc = graph.firstArc(node); pinsAny && arc < graph.endArc(node); arc++) {
            int pin = problem.pin(graph.target(arc));
            weight += pin == Problem.FREE || pin == side ? 0 : graph.weight(arc);
        }
        return weight;
    }

    @Override
    public int fewest(int group, int side) {
        return (int) Math.max(need(group, side), freeCounts[group] - (rooms[group] - room(group, side)));
    }

    @Override
    public int most(int group, int side) {
        return (int) Math.min(room(group, side), freeCounts[group] - (needs[group] - need(group, side)));
    }

    private int need(int group, int side) {
        return Math.max(0, windows.min(group, side) - counts[group][side]);
    }

    private int room(int group, int side) {
        return windows.max(group, side) - counts[group][side];
    }
}
