package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.refinement.Objective;
import io.github.fairbisection.search.refinement.Refiner;
import io.github.fairbisection.search.refinement.RefinerSchedule;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.WindowPenalties.Stiffness;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Refiner} promises, for each one that the schedule lists. */
class RefinerContractTest {
    static List<Refiner> refiners() {
        return RefinerSchedule.REFINERS;
    }

    @ParameterizedTest
    @MethodSource("refiners")
    void keepsTheStateTrueAndRemembersTheBestFeasibleSplitThatItMet(Refiner refiner) {
        int improved = 0;
        for (int seed = 0; seed < 600; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = RandomKeys.problem(random, random.nextInt(6, 14), random.nextInt(2, 5));
            int[] fair = Stream.generate(() ->
                            random.ints(problem.nodeCount(), 0, problem.sides()).toArray())
                    .limit(200)
                    .filter(sides -> BruteForce.isFair(problem, sides))
                    .findFirst()
                    .orElse(null);
            RootLevel root = RootLevel.of(problem, problem, DisjointSets.together(problem), Run.unlimited(1));
            // The search keeps a margin from rounded windows, so it does not take every fair split for feasible.
            if (fair != null && Candidate.of(root.level(), root.reduce(fair)).isFeasible()) {
                int[] start = root.reduce(fair);
                Objective objective = refine(refiner, root.level(), start, 1);
                PartitionState last = objective.state();
                PartitionState kept = new PartitionState(
                        root.level(), objective.feasible().sides().clone());
                double before = new PartitionState(root.level(), start).score();

                assertThat(last.verify()).isTrue();
                assertThat(BruteForce.isFair(problem, root.expand(kept.sides())))
                        .as("seed %d", seed)
                        .isTrue();
                assertThat(kept.score())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(Math.min(before, last.isFeasible() ? last.score() : before));
                improved += kept.score() < before ? 1 : 0;
            }
        }
        assertThat(improved).isGreaterThan(5);
    }

    @ParameterizedTest
    @MethodSource("refiners")
    void bringsStraysBackAndLeavesPinsAloneOnAnyNumberOfThreads(Refiner refiner) {
        for (int sides : new int[] {2, 5}) {
            Problem problem = Searches.communities(sides);
            int[] start = Searches.planted(problem);
            for (int node : new int[] {0, 4, 8}) {
                start[node] = 1;
                start[Searches.COMMUNITY + node] = 0;
            }
            int[] pins = new int[start.length];
            Arrays.setAll(pins, node -> node % Searches.COMMUNITY == 0 ? start[node] : Problem.FREE);
            PartitionState one = refine(
                            refiner, Searches.level(problem.with(Problems.pinned(pins)), Run.unlimited(1)), start, 0.1)
                    .state();
            PartitionState four = refine(
                            refiner, Searches.level(problem.with(Problems.pinned(pins)), Run.unlimited(4)), start, 0.1)
                    .state();
            assertThat(one.cut()).isEqualTo(problem.cut(one.sides())).isLessThan(problem.cut(start));
            assertThat(one.side(0)).isEqualTo(1);
            assertThat(four.sides()).isEqualTo(one.sides());
        }
    }

    @ParameterizedTest
    @MethodSource("refiners")
    void movesNothingOnceTimeIsUp(Refiner refiner) {
        Problem problem = Searches.communities(3);
        int[] start = new SplittableRandom(1).ints(problem.nodeCount(), 0, 3).toArray();
        Level level = Searches.level(problem, new Run(Host.UNLIMITED, 2, 0));
        assertThat(refine(refiner, level, start, 1).state().sides()).isEqualTo(start);
    }

    private static Objective refine(Refiner refiner, Level level, int[] start, double temperature) {
        Objective objective = new Objective(
                new PartitionState(level, start.clone()),
                new double[level.constraints().cellCount()],
                new Stiffness(0.5, 0.015));
        refiner.refine(
                objective,
                new Refiner.Allowance(20.0 * (double) level.bulk(), temperature, 1, 0.25),
                new SplittableRandom(7));
        return objective;
    }
}
