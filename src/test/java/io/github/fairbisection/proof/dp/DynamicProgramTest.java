package io.github.fairbisection.proof.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.branch.BranchAndBound;
import io.github.fairbisection.proof.decomposition.MinFill;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.CliqueTree;
import io.github.fairbisection.testing.CliqueTree.Colouring;
import io.github.fairbisection.testing.CliqueTree.Range;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.Tunings;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The dynamic program alone, with no split from the search, against brute force. */
class DynamicProgramTest {
    /** Multiplies the number of cases, for a longer run by hand. */
    private static final int ROUNDS = Sweep.cases(1);

    /** The shortcuts, with a first rounding so wide that it merges the counts of a small graph. */
    private static final Tuning COARSE = new Tuning(true, true, 12, 26, 0, 16, 1);

    /** The tables get no work while a pass can still divide itself. */
    private static final Tuning BRANCHING = new Tuning(true, true, 12, 26, 4, 2, 0);

    @Test
    void exactCountsFindTheMinimum() {
        for (int seed = 0; seed < 1500 * ROUNDS; seed++) {
            Problem problem = anyProblem(seed);
            prove(problem, Tuning.DEFAULT, seed);
            prove(problem, Tunings.WITHOUT_BOUNDS, seed);
            prove(problem, Tunings.LITERAL, seed);
        }
    }

    @Test
    void roundingKeepsThePapersGuarantee() {
        for (int seed = 0; seed < 1500 * ROUNDS; seed++) {
            Problem problem = anyProblem(seed);
            certify(problem, Tuning.DEFAULT, seed);
            certify(problem, Tunings.LITERAL, seed);
        }
    }

    @Test
    void splitterRoundingAndDepthReductionRunWithTwoSides() {
        assertEveryPathRuns(2, 18, false);
    }

    @Test
    void splitterRoundingAndDepthReductionRunWithThreeSides() {
        assertEveryPathRuns(3, 14, false);
    }

    @Test
    void splitterRoundingAndDepthReductionRunWithOverlappingGroups() {
        assertEveryPathRuns(2, 18, true);
    }

    @Test
    void lagrangianBoundsDropEntriesAndKeepTheMinimum() {
        long with = 0;
        long without = 0;
        for (int seed = 0; seed < 100 * ROUNDS; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Problem problem = RandomProblems.any(random, 18, 2);
            with += prove(problem, Tuning.DEFAULT, seed).entries;
            without += prove(problem, Tunings.WITHOUT_BOUNDS, seed).entries;
            certify(problem, COARSE, seed);
        }
        assertThat(with).isPositive().isLessThan(without / 2);
    }

    @Test
    void branchingKeepsTheMinimum() {
        int divided = 0;
        for (int seed = 0; seed < 1000 * ROUNDS; seed++) {
            divided += prove(anyProblem(seed), BRANCHING, seed).branches > 2 ? 1 : 0;
        }
        assertThat(divided).isGreaterThan(100);
    }

    /** A square grid at the end of a long path has a few bags that are not small, and too few edges to be contracted. */
    @Test
    void aFewWideBagsDoNotCallForTheUnbreakableDecomposition() {
        int[] nodes = IntStream.range(1, 3000).toArray();
        int[] inGrid = IntStream.range(10, 100).toArray();
        Graph graph = Graph.of(
                3000,
                IntStream.concat(IntStream.of(nodes), IntStream.of(inGrid)).toArray(),
                IntStream.concat(
                                IntStream.of(nodes).map(node -> node < 100 && node % 10 == 0 ? node : node - 1),
                                IntStream.of(inGrid).map(node -> node - 10))
                        .toArray(),
                null);
        assertThat(MinFill.of(graph, 20, unlimited()).largestBag()).isGreaterThan(Tuning.DEFAULT.smallBag(2));
        Problem problem = Problems.withMaxCut(Problems.bisection(graph, Groups.none(3000)), 6);
        Proof proof = new Proof(problem);
        DynamicProgram prover = new DynamicProgram(problem, proof, Tuning.DEFAULT);
        prover.proveAtOnce(unlimited());
        assertThat(proof.lowerBound()).isOne();
        assertThat(proof.isComplete()).isTrue();
        assertThat(prover.statistics().unbreakableDecompositions).isZero();
    }

    /** Targets of 200 and of all but 200 are one problem with the sides swapped. */
    @Test
    void roundingCountsTheSmallerSide() {
        Problem tree = new CliqueTree(new Range(4, 4), new Range(2, 2), 4, Colouring.NODES, false)
                .plant(4000, 2, 4, 0.1, 2, 2);
        long[] entries = IntStream.of(200, 1800)
                .mapToLong(target -> {
                    int[] targets = {target, target};
                    Problem problem = Problems.withMaxCut(
                            Problems.of(
                                    tree.graph(), tree.groups(), tree.counts().shares(), Tolerance.of(0.1), targets),
                            4);
                    DynamicProgram prover = new DynamicProgram(problem, new Proof(problem), Tuning.DEFAULT);
                    prover.certify(unlimited());
                    return prover.statistics().entries;
                })
                .toArray();
        assertThat(entries[1]).isPositive().isCloseTo(entries[0], withinPercentage(10));
    }

    /** The shortcuts' thresholds are scaled down, so that small and large bags meet in one decomposition. */
    @Test
    void agreesWithBranchAndBoundWhereBagsAreOfAllSizes() {
        int splitterRuns = 0;
        for (int seed = 0; seed < 200 * ROUNDS; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            int sides = random.nextInt(4) == 0 ? 3 : 2;
            int nodeCount = 12 + random.nextInt(sides == 2 ? 30 : 12);
            Graph graph = coreWithBranches(random, nodeCount, 6 + random.nextInt(nodeCount - 6));
            Shares shares = Shares.of(IntStream.range(0, sides)
                    .mapToLong(side -> side == 0 ? 1 + random.nextInt(12) : 1)
                    .toArray());
            Problem problem = Problems.withMaxCut(
                    Problems.of(graph, RandomProblems.groups(random, nodeCount), shares, Tolerance.of(0.4), null)
                            .with(Problems.pinned(
                                    random.nextInt(8) == 0 ? RandomProblems.pins(random, nodeCount, sides) : null)),
                    2 + random.nextInt(6));
            Proof exactly = new Proof(Problems.exact(problem));
            new BranchAndBound(Problems.exact(problem), exactly).prove(unlimited());
            Split best = exactly.best();
            OptionalLong minimum = best == null ? OptionalLong.empty() : OptionalLong.of(best.cut());
            int bits = 3 + random.nextInt(6);
            Tuning tuning = new Tuning(random.nextBoolean(), true, bits, bits, random.nextInt(2), 8, seed % 2);
            Statistics exact = prove(Problems.exact(problem), tuning, minimum, seed);
            certify(problem, tuning, minimum, seed);
            splitterRuns += best != null && exact.splitterSets > 0 ? 1 : 0;
        }
        assertThat(splitterRuns).isGreaterThanOrEqualTo(10);
    }

    /** Weights of 1 beside weights near 2^56, as floats of very different sizes give. */
    @Test
    void weightsOfAnySizeAreExact() {
        for (int seed = 0; seed < 300 * ROUNDS; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            int nodeCount = 2 + random.nextInt(10);
            int count = random.nextInt(3 * nodeCount);
            int least = random.nextInt(57);
            Graph graph = Graph.of(
                    nodeCount,
                    random.ints(count, 0, nodeCount).toArray(),
                    random.ints(count, 0, nodeCount).toArray(),
                    random.ints(count, least, 57)
                            .mapToLong(bits -> (1L << bits) + random.nextInt(3))
                            .toArray());
            Groups groups = RandomProblems.groups(random, nodeCount);
            Problem problem = Problems.of(graph, groups, Shares.equal(2), RandomProblems.epsilon(random), null);
            Tuning tuning = seed % 4 == 0 ? Tunings.LITERAL : Tuning.DEFAULT;
            prove(problem, tuning, seed);
            certify(problem, tuning, seed);
        }
    }

    /** Past the reach of brute force the planted cut bounds the answer, and the program's forms check each other. */
    @ParameterizedTest
    @EnumSource(Colouring.class)
    void roundingAgreesWithExactCountsOnTreesOfCliques(Colouring colouring) {
        int complete = 0;
        for (int seed = 0; seed < 2 * ROUNDS; seed++) {
            CliqueTree shape = new CliqueTree(new Range(3, 5), new Range(1, 3), 2, colouring, seed % 2 == 0);
            Problem problem = shape.plant(800, 2, 4, 0.1, seed, 2);
            Proof exact = new Proof(Problems.exact(problem));
            new DynamicProgram(Problems.exact(problem), exact, Tuning.DEFAULT).prove(true, unlimited());
            long minimum = checkedCut(Problems.exact(problem), exact, seed).orElseThrow();
            Proof rounded = new Proof(problem);
            DynamicProgram prover = new DynamicProgram(problem, rounded, Tuning.DEFAULT);
            prover.certify(unlimited());
            assertThat(minimum).isLessThanOrEqualTo(4).isGreaterThanOrEqualTo(rounded.exactBound());
            assertThat(checkedCut(problem, rounded, seed).orElseThrow()).isLessThanOrEqualTo(minimum);
            Statistics ran = prover.statistics();
            complete += ran.roundings > 0 && ran.depthReductions > 0 ? 1 : 0;
        }
        assertThat(complete).isPositive();
    }

    private static Budget unlimited() {
        return Budget.unlimited(Run.unlimited(1));
    }

    /** Counts the cases that took all three paths and still had to return a split. */
    private static void assertEveryPathRuns(int sides, int nodeCount, boolean overlapping) {
        int complete = 0;
        for (int seed = 0; seed < 150 * ROUNDS; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Groups groups = overlapping
                    ? RandomProblems.overlapping(random, nodeCount, 2)
                    : Problems.groups(nodeCount, random.ints(nodeCount, 0, 2).toArray());
            Graph graph = coreWithBranches(random, nodeCount, 2 * sides + 3 + random.nextInt(3));
            Shares shares = random.nextBoolean() ? Shares.equal(sides) : RandomProblems.shares(random, sides);
            Problem problem = Problems.withMaxCut(
                    Problems.of(graph, groups, shares, Tolerance.of(0.5), null)
                            .with(Problems.pinned(
                                    random.nextInt(5) == 0 ? RandomProblems.pins(random, nodeCount, sides) : null)),
                    2 + random.nextInt(4));
            prove(Problems.exact(problem), Tunings.LITERAL, seed);
            Statistics ran = certify(problem, Tunings.LITERAL, seed);
            assertThat(ran.unbreakableDecompositions).isPositive();
            boolean solvable = BruteForce.minimum(Problems.exact(problem)).isPresent();
            complete += solvable && ran.splitterSets > 0 && ran.roundings > 0 && ran.depthReductions > 0 ? 1 : 0;
        }
        assertThat(complete).isGreaterThanOrEqualTo(5);
    }

    /** A ring with chords, which few edges cannot break in half, and paths that hang from it. */
    private static Graph coreWithBranches(RandomGenerator random, int nodeCount, int core) {
        int[] sources = new int[nodeCount + core];
        int[] targets = new int[sources.length];
        for (int node = 0; node < nodeCount; node++) {
            sources[node] = node;
            targets[node] = node < core ? (node + 1) % core : random.nextInt(3) > 0 ? node - 1 : random.nextInt(node);
        }
        for (int node = 0; node < core; node++) {
            sources[nodeCount + node] = node;
            targets[nodeCount + node] = random.nextInt(8) == 0 ? random.nextInt(nodeCount) : random.nextInt(core);
        }
        return Graph.of(nodeCount, sources, targets, null);
    }

    private static Problem anyProblem(int seed) {
        RandomGenerator random = new SplittableRandom(seed);
        int sides = Math.max(2, random.nextInt(5));
        return RandomProblems.any(random, 1 + random.nextInt(sides == 2 ? 14 : 12 - sides), sides);
    }

    private static Statistics prove(Problem problem, Tuning tuning, int seed) {
        return prove(problem, tuning, BruteForce.minimum(problem), seed);
    }

    private static Statistics prove(Problem problem, Tuning tuning, OptionalLong minimum, int seed) {
        Proof proof = new Proof(problem);
        DynamicProgram prover = new DynamicProgram(problem, proof, tuning);
        prover.prove(true, unlimited());
        assertThat(checkedCut(problem, proof, seed)).as("seed %d", seed).isEqualTo(minimum);
        return prover.statistics();
    }

    private static Statistics certify(Problem problem, Tuning tuning, int seed) {
        return certify(problem, tuning, BruteForce.minimum(Problems.exact(problem)), seed);
    }

    private static Statistics certify(Problem problem, Tuning tuning, OptionalLong exactMinimum, int seed) {
        Proof proof = new Proof(problem);
        DynamicProgram prover = new DynamicProgram(problem, proof, tuning);
        prover.certify(unlimited());
        long exact = exactMinimum.orElse(Long.MAX_VALUE);
        assertThat(checkedCut(problem, proof, seed).orElse(Long.MAX_VALUE))
                .as("seed %d", seed)
                .isLessThanOrEqualTo(exact);
        assertThat(proof.exactBound()).as("seed %d", seed).isLessThanOrEqualTo(exact);
        assertThat(proof.lowerBound()).isZero();
        return prover.statistics();
    }

    private static OptionalLong checkedCut(Problem problem, Proof proof, int seed) {
        Split split = proof.best();
        if (split == null) {
            return OptionalLong.empty();
        }
        assertThat(BruteForce.isFair(problem, split.sides()))
                .as("seed %d", seed)
                .isTrue();
        assertThat(split.cut()).isEqualTo(problem.graph().cut(split.sides())).isLessThanOrEqualTo(problem.maxCut());
        return OptionalLong.of(split.cut());
    }
}
