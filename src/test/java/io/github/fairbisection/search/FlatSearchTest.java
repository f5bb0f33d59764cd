package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.feasibility.FlatSearch;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.School;
import io.github.fairbisection.testing.Shape;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Problems in which single moves are walled in. */
class FlatSearchTest {
    private static final double WORK = 1.5e7;

    @Test
    void packsTriplesWhoseWeightsMustAddUpExactly() {
        int sides = 10;
        SplittableRandom random = new SplittableRandom(1);
        long[] weights = random.longs(3L * sides, 1000, 4000).toArray();
        IntStream.range(0, sides)
                .forEach(side -> weights[3 * side] = 9000 - weights[3 * side + 1] - weights[3 * side + 2]);
        long[] exact = new long[sides];
        Arrays.fill(exact, 9000);
        Problem problem = Searches.weighed(Searches.edgeless(weights.length), new Balance(weights, exact, exact));

        assertThat(problem.admits(fromStripes(problem, WORK, 2))).isTrue();
    }

    /** Each side holds 20 households of about 30 members, and its count of each of eight groups must be exact. */
    @Test
    void exchangesHouseholdsUntilEveryCountIsExact() {
        int size = 600;
        int nodes = 3 * size;
        int[] homes = new SplittableRandom(2).ints(nodes, 0, 20).toArray();
        int[][] households = IntStream.range(0, 3 * 20)
                .mapToObj(home -> IntStream.range(0, nodes)
                        .filter(node -> 20 * (node / size) + homes[node] == home)
                        .toArray())
                .toArray(int[][]::new);
        Groups groups = Problems.groups(
                nodes,
                IntStream.range(0, nodes).map(node -> node % 4).toArray(),
                IntStream.range(0, nodes).map(node -> node % size / 150).toArray());
        Problem problem = Searches.even(Searches.edgeless(nodes), groups, 3).with(Problems.together(households));

        assertThat(problem.admits(fromStripes(problem, 3e8, 2))).isTrue();
    }

    @Test
    void findsClassesAndTheSameOnAnyNumberOfThreads() {
        Problem school = School.planted(96, new SplittableRandom(3));

        int[] classes = fromStripes(school, WORK, 1);

        assertThat(school.admits(classes)).isTrue();
        assertThat(fromStripes(school, WORK, 3)).isEqualTo(classes);
    }

    @Test
    void keepsEverySideInOnePieceWhileItShortensTheBorders() {
        Graph mesh = Searches.generated(Shape.MESH, 144);
        Problem problem = Problems.connected(Searches.even(mesh, Problems.groups(144), 4));
        Level level = Searches.level(problem, Run.unlimited(2));
        int[] bands = IntStream.range(0, 144).map(node -> node / 36).toArray();

        int[] sides = new FlatSearch(level, WORK)
                .improve(Candidate.of(level, bands), new SplittableRandom(4))
                .sides();

        assertThat(problem.admits(sides)).isTrue();
        assertThat(problem.cut(sides)).isLessThan(problem.cut(bands));
    }

    /** Each run asserts that its tables agree with a recount of its best split. */
    @Test
    void improvesSplitsUnderAnyMixOfKeysAndNeverWorsensOne() {
        int improved = 0;
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = RandomKeys.problem(random, 60, 3 + seed % 2);
            RootLevel root = RootLevel.of(problem, problem, DisjointSets.together(problem), Run.unlimited(1));
            int[] sides = root.reduce(random.ints(60, 0, problem.sides()).toArray());
            root.level().establish(sides);
            Candidate start = Candidate.of(root.level(), sides);

            Candidate result = new FlatSearch(root.level(), WORK / 4).improve(start, random);

            assertThat(Candidate.BEST_FIRST.compare(result, start)).isNotPositive();
            improved += result.isFeasible() && !start.isFeasible() ? 1 : 0;
        }
        assertThat(improved).isGreaterThan(1);
    }

    @Test
    void aConstantOnEveryPairChangesNothing() {
        Split plain = Searches.cold(fullTable(1), Effort.FAST, 5, Run.unlimited(2));
        Split raised = Searches.cold(fullTable(1000), Effort.FAST, 5, Run.unlimited(2));

        assertThat(raised.sides()).isEqualTo(plain.sides());
    }

    private static Problem fullTable(long least) {
        int nodes = 62;
        int[] pairs = IntStream.range(0, nodes * nodes)
                .filter(pair -> pair / nodes < pair % nodes)
                .toArray();
        Graph graph = Graph.of(
                nodes,
                IntStream.of(pairs).map(pair -> pair / nodes).toArray(),
                IntStream.of(pairs).map(pair -> pair % nodes).toArray(),
                new SplittableRandom(6)
                        .longs(pairs.length, 0, 20)
                        .map(extra -> least + extra)
                        .toArray());
        return Searches.even(graph, Problems.groups(nodes), 4);
    }

    /** The flat search alone, from a split that deals the nodes out in turn. */
    private static int[] fromStripes(Problem problem, double work, int threads) {
        RootLevel root = RootLevel.of(problem, problem, DisjointSets.together(problem), Run.unlimited(threads));
        Level level = root.level();
        int[] stripes = IntStream.range(0, level.nodeCount())
                .map(node -> node % level.sides())
                .toArray();
        Candidate start = Candidate.of(level, stripes);
        assertThat(start.isFeasible()).isFalse();
        return root.expand(new FlatSearch(level, work)
                .improve(start, new SplittableRandom(7))
                .sides());
    }
}
