package io.github.fairbisection.testing;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import java.util.OptionalLong;

/** The truth about small problems, by trying every split. It shares no code with the solvers. */
public final class BruteForce {
    private final Problem problem;
    private final int[] sides;
    private final int[][] counts;
    private long best = Long.MAX_VALUE;

    private BruteForce(Problem problem) {
        this.problem = problem;
        this.sides = new int[problem.nodeCount()];
        this.counts = new int[problem.groups().count() + 1][problem.sides()];
    }

    /** The least cut of a fair split that obeys the pins and the limit on the cut; empty if there is none. */
    public static OptionalLong minimum(Problem problem) {
        BruteForce search = new BruteForce(problem);
        search.extend(0, 0);
        return search.best == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(search.best);
    }

    /** Whether a split lies in the windows and obeys the pins. The problem may be of any size. */
    public static boolean isFair(Problem problem, int[] sides) {
        BruteForce tally = new BruteForce(problem);
        for (int node = 0; node < problem.nodeCount(); node++) {
            if (!tally.allowed(node, sides[node])) {
                return false;
            }
            tally.count(node, sides[node], 1);
        }
        return tally.inWindows();
    }

    private void extend(int node, long cut) {
        if (cut >= best || cut > problem.maxCut()) {
            return;
        }
        if (node == sides.length) {
            best = inWindows() ? cut : best;
            return;
        }
        for (int side = 0; side < problem.sides(); side++) {
            if (allowed(node, side)) {
                sides[node] = side;
                count(node, side, 1);
                if (counts[counts.length - 1][side] <= problem.windows().max(counts.length - 1, side)) {
                    extend(node + 1, cut + cutToEarlier(node));
                }
                count(node, side, -1);
            }
        }
    }

    private boolean allowed(int node, int side) {
        return problem.pin(node) == Problem.FREE || problem.pin(node) == side;
    }

    private long cutToEarlier(int node) {
        Graph graph = problem.graph();
        long cut = 0;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            if (graph.target(arc) < node && sides[graph.target(arc)] != sides[node]) {
                cut += graph.weight(arc);
            }
        }
        return cut;
    }

    private void count(int node, int side, int change) {
        Groups groups = problem.groups();
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            counts[groups.group(i)][side] += change;
        }
        counts[groups.count()][side] += change;
    }

    private boolean inWindows() {
        for (int group = 0; group < counts.length; group++) {
            for (int side = 0; side < problem.sides(); side++) {
                int count = counts[group][side];
                if (count < problem.windows().min(group, side)
                        || count > problem.windows().max(group, side)) {
                    return false;
                }
            }
        }
        return true;
    }
}
