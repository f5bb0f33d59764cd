package io.github.fairbisection.search;

import static io.github.fairbisection.search.Searches.COMMUNITY;
import static io.github.fairbisection.search.Searches.cold;
import static io.github.fairbisection.search.Searches.communities;
import static io.github.fairbisection.search.Searches.planted;
import static io.github.fairbisection.search.Searches.warm;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.cycle.MemeticSearch;
import io.github.fairbisection.search.feasibility.FlowRepair;
import io.github.fairbisection.search.initial.RecursiveBisection;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManySidesTest {
    private static final Run RUN = Run.unlimited(2);

    @Test
    void twoPropertiesAreFairOnEqualSides() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int nodes = 1 + random.nextInt(300);
            Groups groups = Problems.groups(
                    nodes, RandomProblems.skewedColour(random, nodes), RandomProblems.skewedColour(random, nodes));
            Shares shares = Shares.equal(3 + random.nextInt(20));
            Problem problem = Problems.of(
                    RandomProblems.graph(random, nodes, false), groups, shares, RandomProblems.epsilon(random), null);
            assertThat(BruteForce.isFair(
                            problem, cold(problem, Effort.FAST, seed, RUN).sides()))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void theDeadEndsOfUnequalSharesAreMended() {
        int deadEnds = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int[] colour = {0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2};
            Graph graph = RandomProblems.graph(random, colour.length, false);
            Shares shares = seed % 4 == 0
                    ? Shares.of(7, 2, 1)
                    : Shares.of(random.longs(3 + random.nextInt(4), 1, 12).toArray());
            Problem problem = Problems.of(graph, Problems.groups(colour.length, colour), shares, Tolerance.ZERO, null);
            deadEnds += BruteForce.isFair(problem, recursion(problem, seed)) ? 0 : 1;
            assertThat(BruteForce.isFair(
                            problem, cold(problem, Effort.DEFAULT, seed, RUN).sides()))
                    .isTrue();
        }
        assertThat(deadEnds).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 13})
    void findsPlantedCommunities(int sides) {
        Problem problem = communities(sides);
        assertThat(cold(problem, Effort.DEFAULT, 0, RUN).cut()).isLessThanOrEqualTo(plantedCut(problem));
    }

    @Test
    void aTimeLimitThatDoesNotStrikeChangesNothing() {
        Problem problem = communities(5);
        assertThat(cold(problem, Effort.DEFAULT, 0, new Run(Host.UNLIMITED, 2, 1e6))
                        .sides())
                .isEqualTo(cold(problem, Effort.DEFAULT, 0, RUN).sides());
    }

    @Test
    void aTimeLimitThatCutsTheSearchShortStillGivesASmallCut() {
        Problem problem = communities(8);
        Run run = new Run(Host.UNLIMITED, 1, 2);
        Preset endless = Preset.of(Effort.DEFAULT, 8).times(1e5);
        assertThat(problem.cut(Searches.cycles(problem, endless, 0, run).sides()))
                .isLessThan(2 * plantedCut(problem));
        assertThat(run.timedOut()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void newNodesJoinTheirCommunityAndNoOtherMoves(int sides) {
        Problem problem = communities(sides);
        int[] expected =
                IntStream.of(planted(problem)).map(side -> sides - 1 - side).toArray();
        int[] homes = IntStream.range(0, expected.length)
                .map(node -> node % 25 == 0 ? Problem.FREE : expected[node])
                .toArray();
        assertThat(warm(problem, homes, RUN).sides()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void oneSeededNodeInEachCommunityGivesTheSidesTheirNumbers(int sides) {
        Problem problem = communities(sides);
        int[] expected =
                IntStream.of(planted(problem)).map(side -> (side + 1) % sides).toArray();
        int[] homes = IntStream.range(0, expected.length)
                .map(node -> node % COMMUNITY == 0 ? expected[node] : Problem.FREE)
                .toArray();
        assertThat(warm(problem, homes, RUN).sides()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void aPoorSeedIsGivenUp(int sides) {
        Problem problem = communities(sides);
        Split split = warm(problem, FlowRepair.deal(problem, RUN), RUN);
        assertThat(split.cut()).isLessThanOrEqualTo(plantedCut(problem));
    }

    @Test
    void nodesWithNoTiesStayWhereTheyWere() {
        int nodes = 2000;
        Graph graph = Graph.of(nodes, new int[] {0, 1, 2}, new int[] {1, 2, 3}, null);
        Problem problem = Problems.of(graph, Groups.none(nodes), Shares.equal(4), Tolerance.ZERO, null);
        int[] homes = IntStream.range(0, nodes).map(node -> node % 4).toArray();
        Split split = warm(problem, homes, RUN);
        assertThat(split.cut()).isZero();
        assertThat(IntStream.range(0, nodes).filter(node -> split.sides()[node] != homes[node]))
                .hasSizeLessThanOrEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {10_000, 100_000})
    void handlesManyGroupsOnAThousandSides(int values) {
        Random random = new Random(0);
        int nodes = 30_000;
        int[] ring = IntStream.range(0, nodes).toArray();
        Graph graph = Graph.of(
                nodes, ring, Arrays.stream(ring).map(node -> (node + 1) % nodes).toArray(), null);
        Groups groups = Problems.groups(nodes, random.ints(nodes, 0, values).toArray());
        Problem problem = Problems.of(graph, groups, Shares.equal(1024), Tolerance.ZERO, null);
        Split split = cold(problem, Effort.FAST, 0, RUN);
        assertThat(problem.admits(split.sides())).isTrue();
        assertThat(split.cut()).isLessThan(nodes / 10);
    }

    private static long plantedCut(Problem problem) {
        return problem.graph().cut(planted(problem));
    }

    @Test
    void aSeedRenumbersOnlySidesOfOneShareThatHoldNoPin() {
        Graph pairs = Graph.of(7, new int[] {3, 5}, new int[] {4, 6}, null);
        Problem problem = Problems.of(pairs, Groups.none(7), Shares.of(1, 1, 1, 2, 2), Tolerance.ZERO, null)
                .with(Problems.pinned(new int[] {-1, -1, 2, -1, -1, -1, -1}));

        assertThat(warm(problem, new int[] {1, 2, 0, 4, 4, 0, 0}, RUN).sides()).containsExactly(1, 0, 2, 4, 4, 3, 3);
    }

    private static int[] recursion(Problem problem, long seed) {
        Preset preset = Preset.ofBisection(1);
        RecursiveBisection.Bisector bisector = (part, own) -> MemeticSearch.bisect(part, true, preset, own);
        return RecursiveBisection.split(Searches.level(problem, RUN), bisector, 1, seed);
    }
}
