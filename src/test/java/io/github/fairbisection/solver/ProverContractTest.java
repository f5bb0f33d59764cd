package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.QuickBound;
import io.github.fairbisection.proof.Relaxed;
import io.github.fairbisection.proof.branch.BranchAndBound;
import io.github.fairbisection.proof.conflict.CompleteSearch;
import io.github.fairbisection.proof.dp.DynamicProgram;
import io.github.fairbisection.proof.dp.Tuning;
import io.github.fairbisection.proof.sdp.SdpProver;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every prover must do. A new prover needs one line in {@link #provers}. */
class ProverContractTest {
    private static final int CASES = 400;
    private static final long MOST_WORK = 100_000;
    private static final long NO_SPLIT = Long.MAX_VALUE;

    interface Maker {
        Prover make(Problem problem, Proof proof, Run run);
    }

    private static Named<Maker> program(String mode, Function<DynamicProgram, Prover> use) {
        return Named.of(
                "dynamic program " + mode,
                (problem, proof, run) -> use.apply(new DynamicProgram(problem, proof, Tuning.DEFAULT)));
    }

    static Stream<Named<Maker>> provers() {
        Stream<Named<Maker>> programs = Stream.of(
                program("at once", program -> program::proveAtOnce),
                program("if narrow", program -> program::proveIfNarrow),
                program("while affordable", program -> budget -> program.prove(false, budget)),
                program("to the end", program -> budget -> program.prove(true, budget)),
                program("as an approximation", program -> program::certify));
        Stream<Named<Maker>> others = Stream.of(
                Named.of("complete search", (problem, proof, run) -> {
                    CompleteSearch search = new CompleteSearch(problem, proof, run);
                    search.startFrom(new int[problem.nodeCount()]);
                    return search;
                }),
                Named.of("quick bound", QuickBound::new),
                Named.of("root bound", (problem, proof, run) -> SdpProver.certain(problem, proof)),
                Named.of("randomised bound", (problem, proof, run) -> SdpProver.randomised(problem, proof, 1)),
                Named.of("branch and bound", (problem, proof, run) -> new BranchAndBound(problem, proof)));
        return Stream.concat(programs, others);
    }

    @ParameterizedTest
    @MethodSource("provers")
    void itsClaimsHoldAfterEveryTurnAndItGivesItsMemoryBack(Maker maker) {
        int useful = 0;
        for (int seed = 0; seed < CASES; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Problem problem = problem(random);
            long minimum = BruteForce.minimum(problem).orElse(NO_SPLIT);
            long exactMinimum = BruteForce.minimum(Problems.exact(problem)).orElse(NO_SPLIT);
            MeteredHost host = new MeteredHost(seed % 4 == 0 ? 1L << random.nextInt(6, 18) : 1L << 30);
            Run run = new Run(host, 1, Double.POSITIVE_INFINITY);
            Proof proof = new Proof(problem);
            try (Prover prover = maker.make(problem, proof, run)) {
                boolean goesOn = true;
                for (long work = 1; goesOn && work < MOST_WORK && !proof.isComplete(); work *= 3) {
                    goesOn = takeTurn(prover, new Budget(run, work));
                    assertThat(proof.lowerBound()).as("seed %d", seed).isBetween(0L, minimum);
                    assertThat(proof.exactBound()).as("seed %d", seed).isBetween(0L, exactMinimum);
                    assertTrueOfTheBest(problem, proof, minimum, seed);
                }
            }
            assertThat(host.reserved()).as("seed %d", seed).isZero();
            useful += proof.exactBound() > 0 ? 1 : 0;
        }
        assertThat(useful).isGreaterThan(CASES / 20);
    }

    @Test
    void aRelaxationAdmitsEveryFairSplitAndNamesAKeyIfItAdmitsMore() {
        for (int seed = 0; seed < 4 * CASES; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Problem problem = problem(random);
            Relaxed relaxed = seed % 2 == 0 ? Relaxed.withSums(problem) : Relaxed.withoutSums(problem);
            long whole = BruteForce.minimum(problem).orElse(NO_SPLIT);
            long part = BruteForce.minimum(relaxed.problem()).orElse(NO_SPLIT);
            assertThat(part).as("seed %d", seed).isBetween(relaxed.omittedKeys().isEmpty() ? whole : 0, whole);
        }
    }

    private static Problem problem(RandomGenerator random) {
        int sides = 2 + random.nextInt(2);
        int nodeCount = 1 + random.nextInt(sides == 2 ? 11 : 8);
        return random.nextInt(3) == 0
                ? RandomProblems.any(random, nodeCount, sides)
                : RandomKeys.problem(random, nodeCount, sides);
    }

    private static void assertTrueOfTheBest(Problem problem, Proof proof, long minimum, int seed) {
        Split best = proof.best();
        if (best != null) {
            assertThat(BruteForce.isFair(problem, best.sides()))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(best.cut()).as("seed %d", seed).isEqualTo(BruteForce.cut(problem, best.sides()));
        }
        if (proof.isComplete()) {
            assertThat(best == null ? NO_SPLIT : best.cut()).as("seed %d", seed).isEqualTo(minimum);
        }
    }

    /** Returns whether more work could help. */
    private static boolean takeTurn(Prover prover, Budget budget) {
        try {
            prover.prove(budget);
            return false;
        } catch (BudgetException e) {
            return true;
        } catch (MemoryLimitException | OutOfReachException e) {
            return false;
        }
    }
}
