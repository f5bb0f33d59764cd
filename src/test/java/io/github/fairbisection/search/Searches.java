package io.github.fairbisection.search;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.cycle.MemeticSearch;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Solver;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Short ways into the search, and problems whose best split is known. */
final class Searches {
    static final int COMMUNITY = 120;

    private Searches() {}

    /** The search without the provers. Null if it finds no fair split. */
    static Split search(Problem problem, int[] previous, Effort effort, long seed, Run run) {
        return Solver.solve(problem, new Options(Method.MULTILEVEL, effort, seed, previous, List.of(), false), run)
                .split();
    }

    static Split fast(Problem problem, int[] previous, Run run) {
        return search(problem, previous, Effort.FAST, 0, run);
    }

    static Split cold(Problem problem, Effort effort, long seed, Run run) {
        return search(problem, null, effort, seed, run);
    }

    static Split warm(Problem problem, int[] previous, Run run) {
        return search(problem, previous, Effort.DEFAULT, 0, run);
    }

    /** The cycles alone, without the search's other steps. */
    static Candidate cycles(Problem problem, Preset preset, long seed, Run run) {
        return MemeticSearch.run(level(problem, run), List.of(), preset, 1, seed, (done, level, best) -> {});
    }

    /** The level of the problem as it is given: with a node for each of its nodes, and all its moves allowed. */
    static Level level(Problem problem, Run run) {
        return RootLevel.of(problem, problem, null, run).level();
    }

    static Problem even(Graph graph, Groups groups, int sides) {
        return Problems.of(graph, groups, Shares.equal(sides), Tolerance.ZERO, null);
    }

    /** The sides have windows on one sum and none on their counts. */
    static Problem weighed(Graph graph, Balance sum) {
        int sides = sum.min().length;
        int[] all = new int[sides];
        Arrays.fill(all, graph.nodeCount());
        Windows open = new Windows(new Windows.Row[] {new Windows.Row(new int[sides], all)});
        Problem plain = even(graph, Problems.groups(graph.nodeCount()), sides);
        return plain.with(plain.counts().with(open)).with(Problems.sums(List.of(sum)));
    }

    static Graph generated(Shape shape, int nodes) {
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        shape.generate(nodes, new SplittableRandom(nodes), (from, to) -> {
            sources.add(from);
            targets.add(to);
        });
        return Graph.of(nodes, sources.toIntArray(), targets.toIntArray(), null);
    }

    static Graph edgeless(int nodes) {
        return Graph.of(nodes, new int[0], new int[0], null);
    }

    /** One community for each side, even in three colours, with one edge in nine leading anywhere. */
    static Problem communities(int sides) {
        Random random = new Random(sides);
        int nodes = sides * COMMUNITY;
        int[] sources = IntStream.range(0, 9 * nodes).map(i -> i % nodes).toArray();
        int[] targets = IntStream.range(0, sources.length)
                .map(i -> i < nodes
                        ? random.nextInt(nodes)
                        : sources[i] / COMMUNITY * COMMUNITY + random.nextInt(COMMUNITY))
                .toArray();
        Groups groups = Problems.groups(
                nodes, IntStream.range(0, nodes).map(node -> node % 3).toArray());
        return even(Graph.of(nodes, sources, targets, null), groups, sides);
    }

    static int[] planted(Problem communities) {
        return IntStream.range(0, communities.nodeCount())
                .map(node -> node / COMMUNITY)
                .toArray();
    }
}
