package io.github.fairbisection.proof.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.branch.Attempt.Ending;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BranchAndBoundTest {
    /** So few completions that every branch is relaxed. */
    private static final double ALWAYS_RELAX = 1;

    private static Budget unlimited() {
        return Budget.unlimited(Run.unlimited(1));
    }

    /** Whatever the ending, all that the result says must be true. */
    private static void assertSound(Problem problem, Attempt result, OptionalLong minimum) {
        Split split = result.split();
        if (split != null) {
            assertThat(BruteForce.isFair(problem, split.sides())).isTrue();
            assertThat(split.cut()).isEqualTo(BruteForce.cut(problem, split.sides()));
            assertThat(split.cut()).isLessThanOrEqualTo(problem.maxCut());
        }
        assertThat(result.lowerBound()).isBetween(0L, minimum.orElse(Long.MAX_VALUE));
        if (result.ending() == Ending.PROVEN) {
            assertThat(split == null ? OptionalLong.empty() : OptionalLong.of(split.cut()))
                    .isEqualTo(minimum);
            assertThat(result.lowerBound()).isEqualTo(minimum.orElse(0));
        }
    }

    private static void assertSolved(Problem problem) {
        OptionalLong minimum = BruteForce.minimum(problem);
        for (Attempt result : new Attempt[] {
            Attempt.of(problem, null, unlimited()), Attempt.of(problem, null, ALWAYS_RELAX, unlimited())
        }) {
            assertThat(result.ending()).isEqualTo(Ending.PROVEN);
            assertSound(problem, result, minimum);
        }
    }

    private static Problem randomBisection(long seed, int nodeCount, int edgeCount) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = Graph.of(
                nodeCount,
                random.ints(edgeCount, 0, nodeCount).toArray(),
                random.ints(edgeCount, 0, nodeCount).toArray(),
                null);
        return Problems.bisection(
                graph, Problems.groups(nodeCount, random.ints(nodeCount, 0, 2).toArray()));
    }

    @Test
    void agreesWithBruteForceOnTwoSides() {
        for (int seed = 0; seed < 2000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            assertSolved(RandomProblems.any(random, random.nextInt(17), 2));
        }
    }

    @Test
    void agreesWithBruteForceOnMoreSides() {
        for (int seed = 0; seed < 600; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int sides = 3 + random.nextInt(3);
            assertSolved(RandomProblems.any(random, random.nextInt(15 - sides), sides));
        }
    }

    @Test
    void agreesWithBruteForceUnderEveryKey() {
        for (int seed = 0; seed < 3000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int sides = 2 + random.nextInt(3);
            Problem problem = RandomKeys.problem(random, random.nextInt(19 - 3 * sides), sides);
            if (BruteForce.minimum(problem).equals(BruteForce.minimum(problem))) {
                assertSolved(problem);
            } else {
                Attempt result = Attempt.of(problem, null, unlimited());
                assertThat(result.ending()).isEqualTo(Ending.OUT_OF_REACH);
                assertSound(problem, result, BruteForce.minimum(problem));
            }
        }
    }

    @Test
    void itemsOfTwoMembersGiveTheOptimumOfRelationships() {
        for (int seed = 0; seed < 20; seed++) {
            Problem plain = randomBisection(seed, 30, 70);
            Problem shared = Problems.bisection(Graph.of(30, new int[0], new int[0], null), plain.groups())
                    .with(RandomKeys.itemsOfEdges(plain.graph()));
            Attempt result = Attempt.of(shared, null, unlimited());
            assertThat(result.ending()).isEqualTo(Ending.PROVEN);
            assertSound(
                    plain,
                    result,
                    OptionalLong.of(Attempt.of(plain, null, unlimited()).lowerBound()));
        }
    }

    @Test
    void theRelaxationSeesItemsBlocksAndMoves() {
        SplittableRandom random = new SplittableRandom(1);
        int[][] members = IntStream.range(0, 60)
                .mapToObj(item -> random.ints(0, 40)
                        .distinct()
                        .limit(2 + item % 4)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        Problem graph = randomBisection(1, 60, 150);
        int[] previous = IntStream.range(0, 60).map(node -> node % 2).toArray();
        for (Problem problem : List.of(
                randomBisection(1, 40, 0).with(new Items(RandomKeys.buckets(members), null)),
                graph.with(Problems.together(Arrays.copyOf(members, 5))),
                graph.with(new Moves(previous, null, 10)))) {
            Attempt result = Attempt.of(problem, null, new Budget(Run.unlimited(1), 30_000_000));
            assertThat(result.ending()).isEqualTo(Ending.PROVEN);
            assertThat(BruteForce.isFair(problem, result.split().sides())).isTrue();
        }
    }

    @Test
    void manyShortTurnsEndAsOneLongOneDoes() {
        Problem problem = randomBisection(1, 64, 200);
        Budget whole = unlimited();
        long minimum = Attempt.of(problem, null, whole).lowerBound();
        Proof proof = new Proof(problem);
        int turns = 0;
        try (BranchAndBound prover = new BranchAndBound(problem, proof)) {
            while (!proof.isComplete()) {
                assertThat(++turns).isLessThan(30);
                Attempt.takeTurn(prover, new Budget(Run.unlimited(1), whole.spent() / 8));
            }
        }
        assertThat(turns).isGreaterThan(1);
        assertThat(proof.lowerBound()).isEqualTo(minimum);
    }

    @Test
    void weightsBeyondTheirDoublesAreExact() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int nodeCount = 2 + random.nextInt(9);
            int count = 1 << random.nextInt(1, 6);
            long heaviest = (1L << 62) / count;
            long[] weights = new long[count];
            for (int i = 0; i < count; i++) {
                weights[i] = (heaviest >> (seed % 2 == 0 ? 0 : random.nextInt(55))) - random.nextInt(3);
            }
            Graph graph = Graph.of(
                    nodeCount,
                    random.ints(count, 0, nodeCount).toArray(),
                    random.ints(count, 0, nodeCount).toArray(),
                    weights);
            Problem any = RandomProblems.any(random, nodeCount, 2 + random.nextInt(2));
            assertSolved(Problems.withMaxCut(any.with(graph), Problem.NO_MAX_CUT));
        }
    }

    @Test
    void theBoundHoldsWhereverTheWorkRunsOut() {
        int raised = 0;
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = seed % 2 == 0 ? randomBisection(seed, 14, 40) : RandomProblems.any(random, 9, 3);
            OptionalLong minimum = BruteForce.minimum(problem);
            for (long work = 0; work < 200_000; work += 1 + work / 2) {
                Attempt result = Attempt.of(problem, null, ALWAYS_RELAX, new Budget(Run.unlimited(1), work));
                assertSound(problem, result, minimum);
                raised += result.ending() == Ending.BUDGET && result.lowerBound() > 0 ? 1 : 0;
            }
        }
        assertThat(raised).isGreaterThan(100);
    }

    @Test
    void provesAGraphFarBeyondEnumeration() {
        Problem problem = randomBisection(1, 64, 200);
        Attempt cold = Attempt.of(problem, null, new Budget(Run.unlimited(1), 100_000_000));
        assertThat(cold.ending()).isEqualTo(Ending.PROVEN);
        assertThat(Attempt.of(problem, cold.split(), unlimited()).split()).isSameAs(cold.split());
        Attempt below = Attempt.of(Problems.withMaxCut(problem, cold.lowerBound() - 1), cold.split(), unlimited());
        assertThat(below).isEqualTo(new Attempt(null, 0, Ending.PROVEN));
    }

    @Test
    void aGraphOutOfReachKeepsItsSplitAndGainsABound() {
        Graph graph = randomBisection(0, 300, 3000).graph();
        Problem problem = Problems.bisection(graph, Groups.none(300));
        Split known =
                Split.of(graph, IntStream.range(0, 300).map(node -> node % 2).toArray());
        Attempt result = Attempt.of(problem, known, new Budget(Run.unlimited(1), 30_000_000));
        assertThat(result.ending()).isEqualTo(Ending.BUDGET);
        assertThat(result.split().cut()).isLessThanOrEqualTo(known.cut());
        assertThat(result.lowerBound())
                .isBetween(known.cut() / 2, result.split().cut());
    }

    @Test
    void aHugeGraphIsDeclinedUnlessPinsLeaveLittleOfIt() {
        int nodeCount = 1_000_000;
        Graph path = Graph.of(
                nodeCount,
                IntStream.range(0, nodeCount - 1).toArray(),
                IntStream.range(1, nodeCount).toArray(),
                null);
        Problem problem = Problems.bisection(path, Groups.none(nodeCount));
        assertThat(Attempt.of(problem, null, unlimited())).isEqualTo(new Attempt(null, 0, Ending.OUT_OF_REACH));

        int[] pins = IntStream.range(0, nodeCount)
                .map(node -> node < 4 || node >= nodeCount - 4 ? Problem.FREE : 2 * node / nodeCount)
                .toArray();
        Attempt pinned = Attempt.of(problem.with(Problems.pinned(pins)), null, unlimited());
        assertSound(problem, pinned, OptionalLong.of(1));
        assertThat(pinned.ending()).isEqualTo(Ending.PROVEN);
    }

    @Test
    void anyLimitOnMemoryEndsItCleanly() {
        Problem problem = randomBisection(2, 40, 140);
        long minimum = Attempt.of(problem, null, unlimited()).lowerBound();
        int refused = 0;
        for (long limit = 1; limit < 1 << 21; limit += 1 + limit / 3) {
            MeteredHost host = new MeteredHost(limit);
            Attempt result = Attempt.of(problem, null, Budget.unlimited(new Run(host, 1, 60)));
            assertSound(problem, result, OptionalLong.of(minimum));
            assertThat(host.reserved()).isZero();
            assertThat(result.ending()).isIn(Ending.PROVEN, limit < (1 << 20) ? Ending.MEMORY : Ending.PROVEN);
            refused += result.ending() == Ending.MEMORY ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void timeEndsItAndTerminationIsThrown() {
        Problem problem = randomBisection(0, 2000, 20_000);
        Run hurried = new Run(Host.UNLIMITED, 1, 0.1);
        assertThat(Attempt.of(problem, null, Budget.unlimited(hurried)).ending())
                .isEqualTo(Ending.BUDGET);
        assertThat(hurried.timedOut()).isTrue();

        Host terminating = new Host() {
            private int polls;

            @Override
            public void checkTermination() {
                if (++polls == 100) {
                    throw new CancellationException();
                }
            }
        };
        assertThatThrownBy(() -> Attempt.of(problem, null, Budget.unlimited(new Run(terminating, 1, 60))))
                .isInstanceOf(CancellationException.class);
    }
}
