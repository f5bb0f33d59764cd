package io.github.fairbisection.proof.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.sdp.SdpProver.Tests;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Shape;
import io.github.fairbisection.testing.Sweep;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SdpProverTest {
    /** Multiplies the number of cases, for a longer run by hand. */
    private static final int ROUNDS = Sweep.cases(1);

    /** The ceiling is well above the minimum, so that nothing but the certificate holds a bound back. */
    @ParameterizedTest
    @EnumSource(names = {"FACTOR", "RANDOMISED"})
    void noBoundPassesTheMinimum(Tests tests) {
        long bounds = 0;
        long minima = 0;
        for (int seed = 0; seed < 1500 * ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int sides = Math.max(2, random.nextInt(5));
            int nodes = 1 + random.nextInt(sides == 2 ? 13 : 11 - sides);
            boolean plain = seed % 2 == 0;
            Problem problem = Problems.withMaxCut(
                    (plain ? RandomProblems.any(random, nodes, sides) : RandomKeys.problem(random, nodes, sides)),
                    Problem.NO_MAX_CUT);
            OptionalLong minimum = BruteForce.minimum(problem);
            if (minimum.isPresent()) {
                long bound = bound(problem, tests, Run.unlimited(1), 150_000);
                assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(minimum.getAsLong());
                bounds += plain ? bound : 0;
                minima += plain ? minimum.getAsLong() : 0;
            }
        }
        assertThat(bounds).isGreaterThan(minima * 3 / 4);
    }

    @ParameterizedTest
    @EnumSource(names = {"FACTOR", "RANDOMISED"})
    void weightsOfAnySizeAreSound(Tests tests) {
        for (int seed = 0; seed < 100 * ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int nodes = 2 + random.nextInt(7);
            int count = random.nextInt(3 * nodes);
            long[] weights = random.ints(count, random.nextInt(57), 57)
                    .mapToLong(bits -> (1L << bits) + random.nextInt(3))
                    .toArray();
            int[] sources = random.ints(count, 0, nodes).toArray();
            Graph graph = Graph.of(nodes, sources, random.ints(count, 0, nodes).toArray(), weights);
            Problem problem = Problems.of(graph, Groups.none(nodes), Shares.equal(2 + seed % 2), Tolerance.ZERO, null);
            assertThat(bound(problem, tests, Run.unlimited(1), 150_000))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(BruteForce.minimum(problem).orElseThrow());
        }
    }

    /** Every even split of a clique cuts the same, and the relaxation is exact. */
    @Test
    void theRandomisedTestNeverCompletesAProof() {
        for (int sides : new int[] {2, 8, 40}) {
            long cut = 40L * (40 - 40 / sides) / 2;
            Problem problem = Problems.withMaxCut(
                    Problems.of(clique(40), Groups.none(40), Shares.equal(sides), Tolerance.ZERO, null), cut * 9 / 10);
            Proof proof = new Proof(problem);
            try (SdpProver prover = new SdpProver(problem, proof, Tests.RANDOMISED, 0)) {
                prover.prove(Budget.unlimited(Run.unlimited(1)));
                assertThat(prover.randomisedBound()).isEqualTo(problem.maxCut());
                assertThat(proof.lowerBound()).isZero();
            }
            assertThat(bound(problem, Tests.EITHER, Run.unlimited(1), Long.MAX_VALUE))
                    .isEqualTo(problem.maxCut() + 1);
        }
    }

    /** With no window on the count, only the sum keeps the clique from staying whole. */
    @Test
    void aBalanceAloneGivesABound() {
        Windows free = new Windows(new Windows.Row[] {new Windows.Row(new int[2], new int[] {20, 20})});
        long[] amounts = IntStream.range(0, 20).mapToLong(node -> 1L << 50).toArray();
        long[] half = {10L << 50, 10L << 50};
        Problem plain = Problems.bisection(clique(20), Groups.none(20));
        Problem problem =
                plain.with(plain.counts().with(free)).with(Problems.sums(List.of(new Balance(amounts, half, half))));
        assertThat(bound(problem, Tests.FACTOR, Run.unlimited(1), Long.MAX_VALUE))
                .isBetween(99L, 100L);
    }

    @Test
    void turnsGoOnWhereTheLastEnded() {
        Problem problem = new GeneratedGraph(Shape.SOCIAL, 300).bisection();
        Run run = Run.unlimited(1);
        long whole = bound(problem, Tests.FACTOR, run, Long.MAX_VALUE);
        Proof proof = new Proof(problem);
        int turns = 1;
        try (SdpProver prover = SdpProver.certain(problem, proof)) {
            while (!ends(prover, new Budget(run, 2_000_000))) {
                assertThat(++turns).isLessThan(100);
            }
        }
        assertThat(turns).isGreaterThan(2);
        assertThat(proof.lowerBound()).isEqualTo(whole);
    }

    /** The graph is large enough for several batches and tasks. */
    @Test
    void threadsChangeNothing() {
        Problem problem = Problems.withMaxCut(new GeneratedGraph(Shape.SOCIAL, 28_000).bisection(), 50_000);
        long alone = bound(problem, Tests.RANDOMISED, Run.unlimited(1), 300_000_000);
        assertThat(alone).isPositive().isEqualTo(bound(problem, Tests.RANDOMISED, Run.unlimited(3), 300_000_000));
    }

    @Test
    void withoutRoomForAFactorOnlyTheRandomisedTestProves() {
        Problem problem = new GeneratedGraph(Shape.SOCIAL, 3000).bisection();
        MeteredHost host = new MeteredHost(24 << 20);
        Run run = new Run(host, 1, Double.POSITIVE_INFINITY);
        assertThatThrownBy(() -> bound(problem, Tests.FACTOR, run, Long.MAX_VALUE))
                .isInstanceOf(OutOfReachException.class);
        assertThat(bound(problem, Tests.EITHER, run, 80_000_000)).isGreaterThan(1000);
        assertThat(host.reserved()).isZero();
    }

    private static long bound(Problem problem, Tests tests, Run run, long work) {
        Proof proof = new Proof(problem);
        try (SdpProver prover = new SdpProver(problem, proof, tests, 0)) {
            ends(prover, new Budget(run, work));
            return Math.max(proof.lowerBound(), prover.randomisedBound());
        }
    }

    private static boolean ends(SdpProver prover, Budget budget) {
        try {
            prover.prove(budget);
            return true;
        } catch (BudgetException e) {
            return false;
        }
    }

    private static Graph clique(int nodes) {
        int[] pairs = IntStream.range(0, nodes * nodes)
                .filter(pair -> pair / nodes < pair % nodes)
                .toArray();
        return Graph.of(
                nodes,
                IntStream.of(pairs).map(pair -> pair / nodes).toArray(),
                IntStream.of(pairs).map(pair -> pair % nodes).toArray(),
                null);
    }
}
