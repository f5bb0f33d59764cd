package io.github.fairbisection.benchmark;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import java.util.stream.IntStream;

/** What a user does to a peer's bisection: moves the node of best gain that lessens the violation, until none does. */
final class Repair {
    private final Problem problem;
    private final int[] sides;
    private final int[] onFirstSide;
    private final long[] gains;

    Repair(Problem problem, int[] start) {
        this.problem = problem;
        this.sides = start.clone();
        this.onFirstSide = new int[problem.groups().count() + 1];
        this.gains = new long[sides.length];
        Graph graph = problem.graph();
        for (int node = 0; node < sides.length; node++) {
            count(node, 1 - sides[node]);
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                gains[node] += sides[graph.target(arc)] == sides[node] ? -graph.weight(arc) : graph.weight(arc);
            }
        }
    }

    boolean isFair() {
        return IntStream.range(0, onFirstSide.length).allMatch(group -> violation(group, 0) == 0);
    }

    /** The repaired sides. With overlapping groups they may still be unfair. */
    int[] run() {
        for (int node = bestMove(); node >= 0; node = bestMove()) {
            move(node);
        }
        return sides;
    }

    private int bestMove() {
        int best = -1;
        for (int node = 0; node < sides.length; node++) {
            if ((best < 0 || gains[node] > gains[best]) && lessensViolation(node)) {
                best = node;
            }
        }
        return best;
    }

    private boolean lessensViolation(int node) {
        Groups groups = problem.groups();
        int step = 2 * sides[node] - 1;
        int change = violation(groups.count(), step) - violation(groups.count(), 0);
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            change += violation(groups.group(i), step) - violation(groups.group(i), 0);
        }
        return change < 0;
    }

    private int violation(int group, int step) {
        int count = onFirstSide[group] + step;
        return Math.max(0, problem.windows().min(group, 0) - count)
                + Math.max(0, count - problem.windows().max(group, 0));
    }

    private void move(int node) {
        count(node, 2 * sides[node] - 1);
        sides[node] ^= 1;
        gains[node] = -gains[node];
        Graph graph = problem.graph();
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int other = graph.target(arc);
            gains[other] += (sides[other] == sides[node] ? -2 : 2) * graph.weight(arc);
        }
    }

    private void count(int node, int change) {
        Groups groups = problem.groups();
        onFirstSide[groups.count()] += change;
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            onFirstSide[groups.group(i)] += change;
        }
    }
}
