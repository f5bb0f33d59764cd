package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.proof.Relaxed;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Sweep;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every method, status and bound against brute force. */
class SolverPropertyTest {
    /** Multiplies the number of cases, for a longer run by hand. */
    private static final long NO_SPLIT = Long.MAX_VALUE;

    @ParameterizedTest
    @CsvSource({"2, 15, 600", "3, 10, 200", "4, 8, 120"})
    void everyClaimIsTrue(int sides, int mostNodes, int cases) {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < Sweep.cases(cases); seed++) {
            RandomGenerator random = new SplittableRandom(31L * seed + sides);
            Problem problem = RandomProblems.any(random, random.nextInt(mostNodes + 1), sides);
            int[] start = startingSplit(random, problem);
            Truth truth = Truth.of(problem);
            for (Method method : Method.values()) {
                Effort effort = seed % 8 == 0 ? Effort.DEFAULT : Effort.FAST;
                Options options = new Options(method, effort, seed, start, List.of(), false);
                Outcome outcome = Solver.solve(problem, options, Run.unlimited(1));
                String name = "seed " + seed + ", " + method + ": " + outcome;
                truth.confirm(outcome, name);
                assertKeepsItsPromise(problem, options, outcome, name);
                seen.add(outcome.status());
            }
        }
        assertThat(seen).contains(Status.OPTIMAL, Status.FEASIBLE, Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"2, 12, 400", "3, 9, 150", "4, 7, 70"})
    void everyClaimIsTrueUnderEveryKey(int sides, int mostNodes, int cases) {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < Sweep.cases(cases); seed++) {
            RandomGenerator random = new SplittableRandom(37L * seed + sides);
            Problem problem = RandomKeys.problem(random, 1 + random.nextInt(mostNodes), sides);
            Moves moves = problem.constraints(Moves.class).stream().findAny().orElse(null);
            int[] start = moves == null ? startingSplit(random, problem) : moves.previous();
            boolean widen = random.nextInt(3) == 0;
            Truth truth = Truth.of(problem);

            for (Method method : Method.values()) {
                Options options = new Options(method, Effort.FAST, seed, start, List.of(), widen);
                Outcome outcome = Solver.solve(problem, options, Run.unlimited(1));
                String name = "seed " + seed + ", " + method + ": " + outcome;
                truth.confirm(outcome, name);
                assertAnswersIfItCan(problem, options, outcome, name);
                if (method == Method.EXACT) {
                    assertConflictIsMinimal(problem, outcome, name);
                    assertThat(outcome.status()).as(name).isIn(Status.OPTIMAL, Status.INFEASIBLE, Status.WIDENED);
                }
                seen.add(outcome.status());
            }
        }
        assertThat(seen).contains(Status.OPTIMAL, Status.FEASIBLE, Status.WIDENED, Status.INFEASIBLE);
    }

    /** The conflict cannot hold, and it can without any one of its demands. */
    private static void assertConflictIsMinimal(Problem problem, Outcome outcome, String name) {
        assertThat(outcome.conflict().isPresent()).as(name).isEqualTo(outcome.status() == Status.INFEASIBLE);
        outcome.conflict().ifPresent(conflict -> {
            assertThat(conflict.isMinimal()).as(name).isTrue();
            assertThat(BruteForce.canHold(problem, conflict.demands())).as(name).isFalse();
            for (Demand dropped : conflict.demands()) {
                List<Demand> others = conflict.demands().stream()
                        .filter(demand -> !demand.equals(dropped))
                        .toList();
                assertThat(BruteForce.canHold(problem, others)).as(name).isTrue();
            }
        });
    }

    /** On so few nodes every method finds a fair split if there is one, and widens if that is asked for and helps. */
    private static void assertAnswersIfItCan(Problem problem, Options options, Outcome outcome, String name) {
        if (problem.maxCut() == Problem.NO_MAX_CUT) {
            boolean isFair = outcome.split() != null && outcome.status() != Status.WIDENED;
            assertThat(isFair).as(name).isEqualTo(BruteForce.minimum(problem).isPresent());
            if (!isFair) {
                boolean helps = BruteForce.rulesCanHold(problem);
                assertThat(outcome.status() == Status.WIDENED).as(name).isEqualTo(helps && options.widen());
                assertThat(options.widen()
                                || !helps
                                || Problems.warnings(problem, options, outcome).contains("`widen"))
                        .as(name)
                        .isTrue();
            }
        }
        assertThat(options.widen() || outcome.status() != Status.WIDENED)
                .as(name)
                .isTrue();
        if (options.method() == Method.DECOMPOSITION && outcome.split() != null && outcome.status() != Status.WIDENED) {
            for (String key : Relaxed.withoutSums(problem).omittedKeys()) {
                assertThat(Problems.warnings(problem, options, outcome))
                        .as(name)
                        .contains(key);
            }
        }
    }

    /** Mostly none; else one with gaps, or a complete one, which on so few nodes is often fair. */
    private static int @Nullable [] startingSplit(RandomGenerator random, Problem problem) {
        int kind = random.nextInt(6);
        return kind > 1
                ? null
                : random.ints(problem.nodeCount(), -kind, problem.sides()).toArray();
    }

    private static void assertKeepsItsPromise(Problem problem, Options options, Outcome outcome, String name) {
        boolean rounds = !problem.windows().sameAs(problem.counts().exactWindows());
        if (options.method() == Method.DECOMPOSITION && rounds) {
            assertThat(outcome.status()).as(name).isNotIn(Status.FEASIBLE, Status.UNKNOWN);
        } else if (options.method() == Method.DECOMPOSITION || options.method() == Method.EXACT) {
            assertThat(outcome.status()).as(name).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        }
        assertThat(outcome.method()).as(name).isNotEqualTo(Method.AUTO);
        int[] start = options.seedSplit();
        if (start != null && isAnswer(problem, start)) {
            assertThat(cut(outcome))
                    .as(name)
                    .isLessThanOrEqualTo(problem.graph().cut(start));
        }
    }

    private static boolean isAnswer(Problem problem, int[] sides) {
        return Arrays.stream(sides).allMatch(side -> side != Problem.FREE)
                && BruteForce.isFair(problem, sides)
                && BruteForce.cut(problem, sides) <= problem.maxCut();
    }

    private static long cut(Outcome outcome) {
        return outcome.split() == null ? NO_SPLIT : outcome.split().cut();
    }

    /** The least cuts within the windows, and at {@code epsilon: 0}. */
    private record Truth(Problem problem, long minimum, long exactMinimum) {
        static Truth of(Problem problem) {
            return new Truth(
                    problem,
                    BruteForce.minimum(problem).orElse(NO_SPLIT),
                    BruteForce.minimum(Problems.exact(problem)).orElse(NO_SPLIT));
        }

        void confirm(Outcome outcome, String name) {
            Split split = outcome.split();
            long cut = cut(outcome);
            assertThat(outcome.lowerBound()).as(name).isBetween(0L, minimum);
            if (split == null) {
                assertThat(outcome.reasons().noSplit()).as(name).isNotNull();
            } else {
                assertThat(isAnswer(problem, split.sides())).as(name).isEqualTo(outcome.status() != Status.WIDENED);
                assertThat(cut).as(name).isEqualTo(BruteForce.cut(problem, split.sides()));
            }
            boolean holds = switch (outcome.status()) {
                case OPTIMAL -> split != null && cut == minimum && outcome.lowerBound() == cut;
                case APPROXIMATE -> split != null && cut <= exactMinimum && outcome.lowerBound() < cut;
                case FEASIBLE -> split != null && outcome.lowerBound() < cut;
                case INFEASIBLE -> minimum == NO_SPLIT;
                case NO_EXACT_SPLIT -> split == null && exactMinimum == NO_SPLIT;
                case UNKNOWN -> split == null;
                case WIDENED ->
                    split != null
                            && BruteForce.obeysRules(problem, split.sides())
                            && cut <= problem.maxCut()
                            && outcome.lowerBound() == 0
                            && outcome.reasons().noSplit() != null;
            };
            assertThat(holds).as(name).isTrue();
        }
    }
}
