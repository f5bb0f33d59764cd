package io.github.fairbisection.search;

import static io.github.fairbisection.search.Searches.edgeless;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.feasibility.FlowRepair;
import io.github.fairbisection.search.feasibility.Repair;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepairTest {
    private static final Run RUN = Run.unlimited(1);
    private static final int FREE = Problem.FREE;

    @Test
    void agreesWithBruteForceOnWhetherASplitExists() {
        int proven = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed);
            int sides = 2 + random.nextInt(3);
            int nodes = 1 + random.nextInt(sides == 2 ? 12 : 8);
            Problem problem = Problems.withMaxCut(RandomProblems.any(random, nodes, sides), Problem.NO_MAX_CUT);
            if (seed % 2 == 0) {
                problem = problem.with(Problems.pinned(RandomProblems.pins(random, nodes, sides)));
            }
            Candidate repaired = repair(
                    problem, random.ints(nodes, 0, seed % 3 == 0 ? sides : 1).toArray(), RUN);

            assertThat(repaired.isFeasible())
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.minimum(problem).isPresent())
                    .isEqualTo(BruteForce.isFair(problem, repaired.sides()));
            if (!repaired.isFeasible() && problem.groups().mostPerNode() <= 1) {
                assertThat(isRefutedByFlow(problem)).as("seed %d", seed).isTrue();
                proven++;
            }
        }
        assertThat(proven).isGreaterThan(30);
    }

    @Test
    void onePropertyIsFairOnAnySidesEvenWithNoTimeLeft() {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            int nodes = 1 + random.nextInt(400);
            int sides = 2 + random.nextInt(seed % 2 == 0 ? 5 : 100);
            Problem problem =
                    problem(random, Problems.groups(nodes, RandomProblems.skewedColour(random, nodes)), sides);
            assertFairFromAnywhere(problem, random, expired());
        }
    }

    @Test
    void twoPropertiesAreFairOnTwoSidesEvenWithNoTimeLeft() {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            int nodes = 1 + random.nextInt(400);
            assertFairFromAnywhere(problem(random, twoProperties(random, nodes), 2), random, expired());
        }
    }

    /** By de Werra's theorem on balanced edge colourings of bipartite graphs, such a split always exists. */
    @Test
    void twoPropertiesAreFairOnManyEqualSides() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int nodes = 1 + random.nextInt(600);
            Shares shares = Shares.equal(3 + random.nextInt(seed % 2 == 0 ? 4 : 40));
            Problem problem = Problems.of(edgeless(nodes), twoProperties(random, nodes), shares, Tolerance.ZERO, null);
            assertFairFromAnywhere(problem, random, RUN);
        }
    }

    @Test
    void findsAPlantedSplitUnderFourPropertiesWithNoSlack() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int sides = 2 + random.nextInt(4);
            int perSide = 200;
            int[][] colours = new int[4][sides * perSide];
            for (int[] colour : colours) {
                int[] values = random.ints(perSide, 0, 2 + random.nextInt(12)).toArray();
                for (int side = 0; side < sides; side++) {
                    IntArrays.shuffle(values, random);
                    System.arraycopy(values, 0, colour, side * perSide, perSide);
                }
            }
            Groups groups = Problems.groups(sides * perSide, colours);
            Problem problem = Problems.of(edgeless(sides * perSide), groups, Shares.equal(sides), Tolerance.ZERO, null);
            assertFairFromAnywhere(problem, random, RUN);
        }
    }

    @Test
    void handlesTenThousandGroupsOnAThousandUnequalSides() {
        Random random = new Random(1);
        int nodes = 100_000;
        Groups groups = Problems.groups(nodes, random.ints(nodes, 0, 10_000).toArray());
        Shares shares = Shares.of(random.longs(1024, 1, 9).toArray());
        assertFairFromAnywhere(Problems.of(edgeless(nodes), groups, shares, Tolerance.ZERO, null), random, expired());
    }

    @Test
    void repairMovesTheNodeThatCutsLeast() {
        Graph path = Graph.of(6, new int[] {0, 1, 2, 3, 4}, new int[] {1, 2, 3, 4, 5}, null);
        Candidate start = repair(Problems.bisection(path, Groups.none(6)), new int[] {0, 0, 0, 0, 1, 1}, RUN);
        assertThat(start.sides()).containsExactly(0, 0, 0, 1, 1, 1);
    }

    @Test
    void pinsThatOnlyConflictTogetherAreProvenToo() {
        Groups chain = Problems.groups(3, new int[] {0, 0, 1}, new int[] {0, 1, 1});
        assertThat(isRefutedByFlow(
                        Problems.bisection(edgeless(3), chain).with(Problems.pinned(new int[] {0, FREE, 1}))))
                .isTrue();
    }

    private static Problem problem(Random random, Groups groups, int sides) {
        Graph graph = RandomProblems.graph(random, groups.nodeCount(), random.nextBoolean());
        return Problems.of(graph, groups, RandomProblems.shares(random, sides), RandomProblems.epsilon(random), null);
    }

    /** Half of the time with their intersections. */
    private static Groups twoProperties(Random random, int nodes) {
        int[] first = RandomProblems.skewedColour(random, nodes);
        int[] second = RandomProblems.skewedColour(random, nodes);
        int width = Arrays.stream(second).max().orElseThrow() + 1;
        int[] both = IntStream.range(0, nodes)
                .map(node -> first[node] < 0 || second[node] < 0 ? -1 : first[node] * width + second[node])
                .toArray();
        return random.nextBoolean()
                ? Problems.groups(nodes, first, second)
                : Problems.groups(nodes, first, second, both);
    }

    private static Run expired() {
        return new Run(Host.UNLIMITED, 1, 1e-12);
    }

    private static boolean isRefutedByFlow(Problem problem) {
        return FlowRepair.run(problem, FlowRepair.deal(problem, RUN), RUN);
    }

    private static Candidate repair(Problem problem, int[] sides, Run run) {
        int[] repaired = sides.clone();
        FlowRepair.run(problem, repaired, run);
        return Repair.run(new PartitionState(Searches.level(problem, run), repaired), 3e7, new SplittableRandom(0));
    }

    private static void assertFairFromAnywhere(Problem problem, Random random, Run run) {
        int[] lopsided = random.ints(problem.nodeCount(), 0, 1 + random.nextInt(problem.sides()))
                .toArray();
        for (int[] start : new int[][] {FlowRepair.deal(problem, run), lopsided}) {
            assertThat(BruteForce.isFair(problem, repair(problem, start, run).sides()))
                    .isTrue();
        }
    }
}
