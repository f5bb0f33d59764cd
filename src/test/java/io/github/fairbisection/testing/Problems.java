package io.github.fairbisection.testing;

import io.github.fairbisection.explain.OutcomeWarnings;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.model.constraint.Origin;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Short ways to write a problem and its constraints. */
public final class Problems {
    public static final Names NAMES = new Names(
            group -> "group " + group,
            node -> "node " + node,
            side -> "side " + side,
            sum -> "sum " + sum + " must fit");

    private Problems() {}

    /** Windows from the user's settings, with no other constraint. */
    public static Problem of(Graph graph, Groups groups, Shares shares, Tolerance epsilon, int[] targets) {
        Windows exact = Windows.of(groups, shares, Tolerance.ZERO, targets);
        Windows windows = epsilon.epsilon().signum() == 0 ? exact : Windows.of(groups, shares, epsilon, targets);
        Counts counts = new Counts(groups, shares, windows, exact, groups.count());
        return new Problem(List.of(graph), List.of(counts), Problem.NO_MAX_CUT);
    }

    /** Two equal sides at {@code epsilon: 0}. */
    public static Problem bisection(Graph graph, Groups groups) {
        return of(graph, groups, Shares.equal(2), Tolerance.ZERO, null);
    }

    /** The same problem at {@code epsilon: 0}. */
    public static Problem exact(Problem problem) {
        return problem.with(problem.counts().with(problem.counts().exactWindows()));
    }

    /** Takes each node's side or {@link Problem#FREE}; null for no pins. */
    public static Domains pinned(int[] pins) {
        return pins == null
                ? Domains.NONE
                : Domains.ofPins(pins, 2 + IntStream.of(pins).max().orElse(0));
    }

    public static Sums sums(List<Balance> balances) {
        return new Sums("balanceSums", new Origin(Constraint.Kind.SUM, 0), balances);
    }

    public static Together together(int[]... sets) {
        return new Together(Constraint.Kind.TOGETHER_PROPERTY, RandomKeys.buckets(sets));
    }

    public static Apart apart(int nodeCount, int[]... pairs) {
        return new Apart(RandomKeys.symmetric(nodeCount, pairs));
    }

    public static MinNeighbours minNeighbours(double least, Buckets direct, Items items) {
        return MinNeighbours.of(Neighbours.of(direct, items.members()), BigDecimal.valueOf(least), false, () -> {});
    }

    /** The problem with each side connected by its edges and items. */
    public static Problem connected(Problem problem) {
        return problem.with(new Connected(Neighbours.of(
                RandomKeys.neighbours(problem.graph()), problem.items().members())));
    }

    /** The warnings that a call would give, as one text. */
    public static String warnings(Problem problem, Options options, Outcome outcome) {
        return String.join(
                " ",
                new OutcomeWarnings(problem, options, outcome, NAMES, Long::toString, OutcomeWarnings.NearestCut.NONE)
                        .sentences());
    }

    /**
     * A group for each value of each colour, numbered colour by colour.
     *
     * @param colours each holds a value from 0 for every node, or -1 for none
     */
    public static Groups groups(int nodeCount, int[]... colours) {
        int[] firstGroup = new int[colours.length + 1];
        for (int c = 0; c < colours.length; c++) {
            firstGroup[c + 1] = firstGroup[c] + Arrays.stream(colours[c]).max().orElse(-1) + 1;
        }
        int[] offsets = new int[nodeCount + 1];
        int[] memberships = new int[nodeCount * colours.length];
        int next = 0;
        for (int node = 0; node < nodeCount; node++) {
            for (int c = 0; c < colours.length; c++) {
                if (colours[c][node] >= 0) {
                    memberships[next++] = firstGroup[c] + colours[c][node];
                }
            }
            offsets[node + 1] = next;
        }
        return new Groups(firstGroup[colours.length], offsets, memberships);
    }

    public static Problem withMaxCut(Problem problem, long maxCut) {
        return new Problem(problem.terms(), problem.constraints(), maxCut);
    }
}
