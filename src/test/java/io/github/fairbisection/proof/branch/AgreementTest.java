package io.github.fairbisection.proof.branch;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.branch.Attempt.Ending;
import io.github.fairbisection.proof.dp.DynamicProgram;
import io.github.fairbisection.proof.dp.Tuning;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Tunings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** On graphs beyond brute force, branch and bound and the dynamic program check each other. */
class AgreementTest {
    private static final long WORK = 2_000_000;

    @Test
    void noBoundOfOneProverPassesASplitOfTheOther() {
        int compared = IntStream.range(0, 60).map(AgreementTest::compare).sum();
        assertThat(compared).isGreaterThan(60);
    }

    /** Returns how often both finished. */
    static int compare(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = problem(random);
        Attempt wide = Attempt.of(problem, null, budget());
        Attempt narrow = Attempt.of(Problems.exact(problem), null, budget());
        int compared = 0;
        for (Tuning tuning : List.of(Tuning.DEFAULT, Tunings.LITERAL, new Tuning(true, true, 4, 4, 1, 4, 0))) {
            Proof proof = attempt(problem, tuning, prover -> prover.prove(true, budget()));
            assertBelow(proof.lowerBound(), wide.split(), seed);
            assertBelow(wide.lowerBound(), proof.best(), seed);
            if (wide.ending() == Ending.PROVEN && proof.isComplete()) {
                assertThat(proof.best() == null).as("seed %d", seed).isEqualTo(wide.split() == null);
                compared++;
            }
            Proof rounded = attempt(problem, tuning, prover -> prover.certify(budget()));
            assertBelow(rounded.exactBound(), narrow.split(), seed);
            assertBelow(wide.lowerBound(), rounded.best(), seed);
        }
        return compared;
    }

    private static Budget budget() {
        return new Budget(Run.unlimited(1), WORK);
    }

    private static Proof attempt(Problem problem, Tuning tuning, Consumer<DynamicProgram> method) {
        Proof proof = new Proof(problem);
        try {
            method.accept(new DynamicProgram(problem, proof, tuning));
        } catch (BudgetException | OutOfReachException e) {
            // What it has proven so far must hold all the same.
        }
        Split best = proof.best();
        assertThat(best == null || BruteForce.isFair(problem, best.sides())).isTrue();
        assertThat(best == null || best.cut() == problem.graph().cut(best.sides()))
                .isTrue();
        return proof;
    }

    private static void assertBelow(long bound, Split split, int seed) {
        assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(split == null ? Long.MAX_VALUE : split.cut());
    }

    private static Problem problem(SplittableRandom random) {
        int sides = random.nextInt(4) == 0 ? 3 : 2;
        int nodeCount = 18 + random.nextInt(sides == 2 ? 50 : 15);
        Problem any = RandomProblems.any(random, nodeCount, sides);
        Domains pins = random.nextInt(3) == 0 ? any.domains() : Domains.NONE;
        return Problems.withMaxCut(any.with(communities(random, nodeCount)).with(pins), Problem.NO_MAX_CUT);
    }

    /** Dense spots with trees around them, and a few long edges. The weights may be small, or near 2^50. */
    private static Graph communities(SplittableRandom random, int nodeCount) {
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        int size = 3 + random.nextInt(14);
        for (int node = 1; node < nodeCount; node++) {
            int first = node - node % size;
            boolean isLeaf = node == first || random.nextInt(3) == 0;
            for (int edges = isLeaf ? random.nextInt(3) : 2 + random.nextInt(3); edges > 0; edges--) {
                sources.add(node);
                targets.add(random.nextInt(node == first || random.nextInt(40) == 0 ? 0 : first, node));
            }
        }
        LongStream weights = switch (random.nextInt(5)) {
            case 0 -> random.longs(sources.size(), 1, 4);
            case 1 -> random.longs(sources.size(), 1L << 48, 1L << 50);
            default -> random.longs(sources.size(), 1, 2);
        };
        return Graph.of(nodeCount, sources.toIntArray(), targets.toIntArray(), weights.toArray());
    }
}
