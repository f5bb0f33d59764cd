package io.github.fairbisection.hardness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Reasons;
import io.github.fairbisection.solver.Solver;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.Sweep;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The paper's reductions make cases whose answer is known, and on which a search has nothing to follow. */
class HardnessTest {
    private static final List<Method> PROVERS = List.of(Method.EXACT, Method.DECOMPOSITION);

    private static Constraints small(int seed) {
        return Constraints.random(new SplittableRandom(seed), 3 + seed % 2, 0, 2, 0.5);
    }

    /** Tens of thousands of nodes in 36 colours, with no split that cuts nothing. */
    private static Problem outOfReach() {
        return IntStream.range(0, 100)
                .mapToObj(seed -> Constraints.random(new SplittableRandom(seed), 12, 6, 3, 0.45))
                .filter(constraints -> !constraints.isSatisfiable())
                .findFirst()
                .orElseThrow()
                .toSubsetSum()
                .toStars();
    }

    private static Outcome solve(Problem problem, Method method, Run run) {
        Outcome outcome = Solver.solve(problem, Options.of(method, Effort.FAST, 0), run);
        if (outcome.split() != null) {
            assertThat(BruteForce.isFair(problem, outcome.split().sides())).isTrue();
            assertThat(problem.graph().cut(outcome.split().sides()))
                    .isEqualTo(outcome.split().cut());
        }
        return outcome;
    }

    private static void assertDecided(SubsetSum question, boolean answer) {
        Problem stars = Problems.withMaxCut(question.toStars(), 0);
        for (Method method : PROVERS) {
            assertThat(solve(stars, method, Run.unlimited(1)).status())
                    .isEqualTo(answer ? Status.OPTIMAL : Status.INFEASIBLE);
        }
        assertThat(solve(stars, Method.AUTO, Run.unlimited(1)).status())
                .isIn(answer ? Status.OPTIMAL : Status.INFEASIBLE, Status.UNKNOWN);
    }

    @Test
    void eachReductionKeepsTheAnswer() {
        Set<Boolean> answers = new HashSet<>();
        for (int seed = 0; seed < 60; seed += 2) {
            Constraints constraints = small(seed);
            SubsetSum partition = constraints.toSubsetSum().toPartition();
            assertThat(constraints.toSubsetSum().isSolvable()).isEqualTo(constraints.isSatisfiable());
            assertThat(partition.isSolvable()).isEqualTo(constraints.isSatisfiable());
            assertThat(Arrays.stream(partition.target()).map(half -> 2 * half).toArray())
                    .isEqualTo(partition.total());
            answers.add(constraints.isSatisfiable());
        }
        assertThat(answers).hasSize(2);
    }

    @Test
    void theProversDecideSubsetSum() {
        Set<Boolean> answers = new HashSet<>();
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int dimensions = 1 + random.nextInt(3);
            SubsetSum question = new SubsetSum(
                    Stream.generate(() -> random.ints(dimensions, 0, 6).toArray())
                            .limit(2 + random.nextInt(9))
                            .toList(),
                    random.ints(dimensions, 0, 14).toArray());
            assertDecided(question, question.isSolvable());
            answers.add(question.isSolvable());
        }
        assertThat(answers).hasSize(2);
    }

    @Test
    void theProversDecideConstraintSatisfaction() {
        Set<Boolean> answers = new HashSet<>();
        for (int seed = 0; seed < Sweep.cases(3); seed++) {
            assertDecided(small(seed).toSubsetSum(), small(seed).isSatisfiable());
            answers.add(small(seed).isSatisfiable());
        }
        assertThat(answers).hasSize(2);
    }

    @Test
    void aLargeCaseEndsAtTheTimeLimitWithAFairSplit() {
        Problem stars = outOfReach();
        for (Method method : PROVERS) {
            Outcome outcome = solve(stars, method, new Run(Host.UNLIMITED, 1, 1));
            assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
            assertThat(outcome.reasons().timedOut()).isTrue();
        }
    }

    @Test
    void aLargeCaseEndsAtTheMemoryLimitWithAFairSplit() {
        Problem stars = outOfReach();
        for (Method method : PROVERS) {
            MeteredHost host = new MeteredHost(32 << 20);
            Outcome outcome = solve(stars, method, new Run(host, 1, Double.POSITIVE_INFINITY));
            assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
            assertThat(outcome.reasons().hindrances())
                    .anyMatch(hindrance -> hindrance.cause() == Reasons.Cause.NO_MEMORY);
            assertThat(host.reserved()).isZero();
        }
    }
}
