package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.explain.OutcomeWarnings;
import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.CliqueTree;
import io.github.fairbisection.testing.CliqueTree.Colouring;
import io.github.fairbisection.testing.CliqueTree.Range;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each method proves on graphs too large for brute force, and how the limits end it. */
class SolverTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final CliqueTree TREE = new CliqueTree(new Range(4, 4), new Range(2, 2), 4, Colouring.NODES, true);

    @ParameterizedTest
    @CsvSource({"10000, 2, 4, 1", "2000, 3, 3, 1", "2000, 2, 3, 3"})
    void decompositionCertifiesAPlantedCut(int nodeCount, int sides, int cut, int valuesOfSecondProperty) {
        int[] colours = valuesOfSecondProperty == 1 ? new int[] {2} : new int[] {2, valuesOfSecondProperty};
        Problem problem = TREE.plant(nodeCount, sides, cut, 0.1, 1, colours);
        Outcome outcome = solve(problem, Method.DECOMPOSITION, Run.unlimited(1));
        assertThat(outcome.status()).isIn(Status.APPROXIMATE, Status.OPTIMAL);
        assertThat(outcome.method()).isEqualTo(Method.DECOMPOSITION);
        assertThat(fairSplit(problem, outcome).cut()).isLessThanOrEqualTo(cut);
        assertThat(warnings(problem, Method.DECOMPOSITION, outcome)).isEmpty();
    }

    /** On a long path of cliques, exact counts for the wider windows need more memory than rounded ones. */
    @ParameterizedTest
    @CsvSource({"6, APPROXIMATE", "5, NO_EXACT_SPLIT"})
    void theApproximationSchemeSettlesWhatExactCountsCannot(long maxCut, Status expected) {
        Problem problem = Problems.withMaxCut(
                new CliqueTree(new Range(5, 5), new Range(3, 3), 1, Colouring.DEPTH, true)
                        .plant(20_000, 2, 6, 0.1, 1, 2),
                maxCut);
        Options options = Options.of(Method.DECOMPOSITION, Effort.DEFAULT, 0);
        Outcome outcome = Solver.solve(problem, options, new Run(new MeteredHost(12 << 20), 1, NO_LIMIT));
        assertThat(outcome.status()).isEqualTo(expected);
        assertThat(outcome.lowerBound()).isLessThan(6);
    }

    @Test
    void aWiderEpsilonKeepsAnEasyProof() {
        int[] nodes = IntStream.range(0, 7 * 428).toArray();
        int[] lefts = IntStream.of(nodes).filter(node -> node % 7 < 6).toArray();
        Graph grid = Graph.of(
                nodes.length,
                IntStream.concat(IntStream.of(lefts), IntStream.of(nodes).skip(7))
                        .toArray(),
                IntStream.concat(IntStream.of(lefts).map(node -> node + 1), IntStream.range(0, nodes.length - 7))
                        .toArray(),
                null);
        Groups colours = Problems.groups(
                nodes.length, IntStream.of(nodes).map(node -> node % 2).toArray());
        Problem problem = Problems.of(grid, colours, Shares.equal(2), Tolerance.of(0.1), null);
        Outcome outcome = solve(problem, Method.DECOMPOSITION, Run.unlimited(1));
        assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.lowerBound()).isEqualTo(7);
    }

    @Test
    void autoProvesASmallGridAndLeavesADenseGraphToTheSearch() {
        int[] nodes = IntStream.range(0, 60).toArray();
        Graph grid = Graph.of(
                60,
                IntStream.concat(IntStream.of(nodes), IntStream.of(nodes)).toArray(),
                IntStream.concat(
                                IntStream.of(nodes).map(node -> node % 6 == 0 ? node : node - 1),
                                IntStream.of(nodes).map(node -> node < 6 ? node : node - 6))
                        .toArray(),
                null);
        Outcome proven = solve(halves(grid, Groups.none(60)), Method.AUTO, Run.unlimited(1));
        assertThat(proven.status()).isEqualTo(Status.OPTIMAL);
        assertThat(proven.lowerBound()).isEqualTo(6);

        Problem dense = randomProblem(500, 8, 2);
        Outcome searched = solve(dense, Method.AUTO, Run.unlimited(1));
        assertThat(searched.status()).isEqualTo(Status.FEASIBLE);
        assertThat(searched.method()).isEqualTo(Method.MULTILEVEL);
        assertThat(warnings(dense, Method.AUTO, searched)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, 200", "STRONG, 500"})
    void autoGivesTheRootBoundWhereThatIsCheap(Effort effort, int nodeCount) {
        Problem problem = randomProblem(nodeCount, 2, 2);
        Outcome outcome = Solver.solve(problem, Options.of(Method.AUTO, effort, 0), Run.unlimited(1));
        assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
        assertThat(outcome.lowerBound())
                .isGreaterThan(fairSplit(problem, outcome).cut() / 2);
    }

    @Test
    void aRandomisedBoundComesWithAWarningAndNoStatus() {
        Problem problem = Problems.withMaxCut(randomProblem(4000, 5, 2), 2000);

        Outcome outcome = solve(problem, Method.BOUND, Run.unlimited(1));
        assertThat(outcome.status()).isEqualTo(Status.UNKNOWN);
        assertThat(outcome.method()).isEqualTo(Method.BOUND);
        assertThat(outcome.lowerBound()).isEqualTo(2000);
        assertThat(warnings(problem, Method.BOUND, outcome))
                .last()
                .asString()
                .contains("randomised test", "10^-12", "truly random");
    }

    @Test
    void anApproximationThatEndsEarlyGivesItsBoundAtEpsilonZero() {
        Problem hard = randomProblem(300, 1, 40);
        Problem problem = Problems.of(hard.graph(), hard.groups(), hard.counts().shares(), Tolerance.of(0.4), null);
        Outcome outcome = solve(problem, Method.DECOMPOSITION, new Run(new MeteredHost(4 << 20), 1, NO_LIMIT));
        assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
        assertThat(warnings(problem, Method.DECOMPOSITION, outcome))
                .singleElement()
                .asString()
                .containsPattern("No split that is fair at `epsilon: 0` cuts less than [1-9]");
    }

    @Test
    void aStarIsSettledWithoutAProver() {
        Graph star =
                Graph.of(5001, new int[5000], IntStream.rangeClosed(1, 5000).toArray(), null);
        Outcome outcome = solve(halves(star, Groups.none(5001)), Method.MULTILEVEL, Run.unlimited(1));
        assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.lowerBound()).isEqualTo(2500);
    }

    @Test
    void aLimitBelowTheMinimumIsInfeasibleAndTheWarningNamesACutThatWorks() {
        Problem problem = Problems.withMaxCut(TREE.plant(200, 2, 3, 0, 1, 2), 1);
        Outcome outcome = solve(problem, Method.EXACT, Run.unlimited(1));
        assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(warnings(problem, Method.EXACT, outcome))
                .singleElement()
                .asString()
                .contains("must stay within `maxCut`", "raise `maxCut`");
    }

    @ParameterizedTest
    @CsvSource({"EXACT, 0", "DECOMPOSITION, 0", "DECOMPOSITION, 0.1"})
    void theTimeLimitEndsWithAFairSplitAndTheReason(Method method, double epsilon) {
        Problem hard = randomProblem(600, 6, 40);
        Problem problem = Problems.of(hard.graph(), hard.groups(), hard.counts().shares(), Tolerance.of(epsilon), null);
        MeteredHost host = new MeteredHost(1 << 29);
        Outcome outcome = solve(problem, method, new Run(host, 1, 0.5));
        assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
        assertThat(outcome.lowerBound()).isLessThan(fairSplit(problem, outcome).cut());
        assertThat(warnings(problem, method, outcome))
                .singleElement()
                .asString()
                .startsWith("There is no proof: ");
        assertThat(host.reserved()).isZero();
    }

    @Test
    void theMemoryLimitEndsWithAFairSplitAndTheReason() {
        Problem problem = randomProblem(300, 1, 40);
        MeteredHost host = new MeteredHost(4 << 20);
        Outcome outcome = solve(problem, Method.DECOMPOSITION, new Run(host, 1, NO_LIMIT));
        assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
        assertThat(outcome.lowerBound()).isLessThan(fairSplit(problem, outcome).cut());
        assertThat(warnings(problem, Method.DECOMPOSITION, outcome))
                .singleElement()
                .asString()
                .contains("There is no proof: ", "memory", "4194304 bytes");
        assertThat(host.reserved()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "DECOMPOSITION"})
    void terminationEndsAProofAndGivesBackItsMemory(Method method) {
        MeteredHost host = new MeteredHost(1 << 29) {
            private boolean proving;

            @Override
            public void show(String status) {
                proving |= status.startsWith("proving") || status.startsWith("branch and bound");
            }

            @Override
            public void checkTermination() {
                if (proving) {
                    throw new CancellationException();
                }
            }
        };
        assertThatThrownBy(() -> solve(randomProblem(600, 6, 2), method, new Run(host, 1, 60)))
                .isInstanceOf(CancellationException.class);
        assertThat(host.reserved()).isZero();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theSplitIsTheSameAtAnyConcurrency(Method method) {
        Problem problem = TREE.plant(400, 2, 4, 0.1, 2, 3);
        assertThat(fairSplit(problem, solve(problem, method, Run.unlimited(2))).sides())
                .isEqualTo(fairSplit(problem, solve(problem, method, Run.unlimited(1)))
                        .sides());
    }

    private static Outcome solve(Problem problem, Method method, Run run) {
        return Solver.solve(problem, Options.of(method, Effort.FAST, 0), run);
    }

    private static List<String> warnings(Problem problem, Method method, Outcome outcome) {
        Options options = Options.of(method, Effort.FAST, 0);
        return new OutcomeWarnings(
                        problem, options, outcome, Problems.NAMES, Long::toString, OutcomeWarnings.NearestCut.NONE)
                .sentences();
    }

    private static Split fairSplit(Problem problem, Outcome outcome) {
        Split split = Objects.requireNonNull(outcome.split());
        assertThat(BruteForce.isFair(problem, split.sides())).isTrue();
        assertThat(split.cut()).isEqualTo(problem.graph().cut(split.sides()));
        return split;
    }

    /** Each node but the first has so many relationships to earlier ones. One makes a tree. */
    private static Problem randomProblem(int nodeCount, int perNode, int colours) {
        RandomGenerator random = new SplittableRandom(1);
        int[] sources = IntStream.range(perNode, perNode * nodeCount)
                .map(i -> i / perNode)
                .toArray();
        int[] targets = IntStream.of(sources).map(random::nextInt).toArray();
        return halves(
                Graph.of(nodeCount, sources, targets, null),
                Problems.groups(nodeCount, random.ints(nodeCount, 0, colours).toArray()));
    }

    private static Problem halves(Graph graph, Groups groups) {
        return Problems.of(graph, groups, Shares.equal(2), Tolerance.ZERO, null);
    }
}
