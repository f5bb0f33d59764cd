package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Solver;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final Run RUN = Run.unlimited(1);

    @Test
    void findsAFairSplitJustWhereBruteForceDoes() {
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed);
            int sides = 2 + random.nextInt(3);
            int nodes = random.nextInt(sides == 2 ? 12 : 9);
            Problem problem = Problems.withMaxCut(RandomProblems.any(random, nodes, sides), Problem.NO_MAX_CUT);
            int[] homes =
                    seed % 3 == 0 ? random.ints(nodes, Problem.FREE, sides).toArray() : null;
            OptionalLong minimum = BruteForce.minimum(problem);
            Split split = Searches.fast(problem, homes, RUN);
            if (minimum.isPresent()) {
                assertFair(problem, split, seed);
            } else {
                assertThat(split).as("seed %d", seed).isNull();
            }
        }
    }

    @Test
    void underNumbersRulesAndItemsItFindsNearlyEveryMinimumAndWidensElse() {
        int solvable = 0;
        int found = 0;
        int best = 0;
        int widenable = 0;
        int widened = 0;
        for (int seed = 0; seed < 700; seed++) {
            Random random = new Random(seed);
            int sides = 2 + random.nextInt(2);
            Problem problem = Problems.withMaxCut(
                    RandomKeys.problem(random, 1 + random.nextInt(sides == 2 ? 10 : 7), sides), Problem.NO_MAX_CUT);
            OptionalLong minimum = BruteForce.minimum(problem);
            Outcome outcome = Solver.solve(
                    problem, new Options(Method.MULTILEVEL, Effort.FAST, seed, null, List.of(), true), RUN);
            int[] split = (outcome.split() == null ? outcome.reasons().noSplit().nearest() : outcome.split()).sides();

            if (BruteForce.isFair(problem, split)) {
                found++;
                best += problem.cut(split) == minimum.orElseThrow() ? 1 : 0;
            } else if (BruteForce.obeysRules(problem, split)) {
                widened += minimum.isEmpty() ? 1 : 0;
            }
            assertThat(outcome.status() == Status.INFEASIBLE && minimum.isPresent())
                    .as("seed %d", seed)
                    .isFalse();
            solvable += minimum.isPresent() ? 1 : 0;
            widenable += minimum.isEmpty() && BruteForce.rulesCanHold(problem) ? 1 : 0;
        }
        assertThat(found).isGreaterThan(solvable * 98 / 100);
        assertThat(best).isGreaterThan(solvable * 95 / 100);
        assertThat(widened).isGreaterThan(widenable * 97 / 100);
    }

    @Test
    void aPromisedSplitIsFoundForAnySidesSharesGroupsAndEpsilon() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Problem problem = promised(random);
            int[] homes = seed % 4 == 0
                    ? random.ints(problem.nodeCount(), Problem.FREE, problem.sides())
                            .toArray()
                    : null;
            assertFair(problem, Searches.fast(problem, homes, RUN), seed);
        }
    }

    @Test
    void aPromisedSplitIsFoundWheneverTimeRunsOut() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Problem problem = promised(random);
            int[] homes = seed % 4 == 0 ? new int[problem.nodeCount()] : null;
            Run run = new Run(Host.UNLIMITED, 1, seed % 3 == 0 ? 1e-12 : 1e-3 * random.nextDouble());
            assertFair(problem, Searches.fast(problem, homes, run), seed);
        }
    }

    @Test
    void pinsThatSomeFairSplitObeysAreObeyed() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            Problem free = promised(random);
            int[] fair = Searches.cold(free, Effort.FAST, seed + 1, RUN).sides();
            double pinned = random.nextDouble();
            Problem problem = free.with(Problems.pinned(IntStream.of(fair)
                    .map(side -> random.nextDouble() < pinned ? side : Problem.FREE)
                    .toArray()));
            assertFair(problem, Searches.fast(problem, null, RUN), seed);
        }
    }

    @Test
    void aFairSeedIsNeverMadeWorse() {
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = promised(new Random(seed));
            Split given = Searches.cold(problem, Effort.FAST, 1, RUN);
            Split split = Searches.fast(problem, given.sides().clone(), RUN);
            assertFair(problem, split, seed);
            assertThat(split.cut()).as("seed %d", seed).isLessThanOrEqualTo(given.cut());
        }
    }

    @Test
    void theSplitIsTheSameOnAnyNumberOfThreads() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            Problem problem = promised(random);
            int[] homes = seed % 2 == 0 ? null : RandomProblems.pins(random, problem.nodeCount(), 2);
            assertThat(Searches.fast(problem, homes, Run.unlimited(4)).sides())
                    .isEqualTo(Searches.fast(problem, homes, RUN).sides());
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 160000", "12, 50000"})
    void theSplitIsTheSameWhenThreadsShareOneSweep(int sides, int nodes) {
        Problem problem = Searches.even(Searches.generated(Shape.SOCIAL, nodes), Problems.groups(nodes), sides);
        Preset once = Preset.of(Effort.FAST, sides).times(0.25);
        AtomicBoolean hasSwept = new AtomicBoolean();
        Host watcher = new MeteredHost(Long.MAX_VALUE) {
            @Override
            public void checkTermination() {
                if (!hasSwept.get()
                        && StackWalker.getInstance()
                                .walk(frames -> frames.anyMatch(
                                        frame -> frame.getClassName().endsWith("ParallelSweep")))) {
                    hasSwept.set(true);
                }
            }
        };

        Candidate onFive = Searches.cycles(problem, once, 0, new Run(watcher, 5, Double.POSITIVE_INFINITY));

        assertThat(hasSwept)
                .as("the graph is large enough for a parallel sweep")
                .isTrue();
        assertThat(onFive.sides())
                .isEqualTo(Searches.cycles(problem, once, 0, RUN).sides());
    }

    @Test
    void progressEndsWithTheCutOfTheWholeSplit() {
        for (int sides : new int[] {2, 5}) {
            List<String> shown = new ArrayList<>();
            Host host = new Host() {
                @Override
                public void show(String status) {
                    shown.add(status);
                }
            };
            Split split = Solver.solve(
                            medium(sides),
                            Options.of(Method.MULTILEVEL, Effort.DEFAULT, 0),
                            new Run(host, 1, Double.POSITIVE_INFINITY))
                    .split();
            assertThat(shown).hasSizeGreaterThan(2).last().asString().endsWith("best cut " + split.cut());
        }
    }

    @Test
    void terminationEndsTheSearchAtAnyPoint() {
        AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
        Host host = new Host() {
            @Override
            public void checkTermination() {
                if (left.decrementAndGet() < 0) {
                    throw new CancellationException();
                }
            }
        };
        Problem problem = medium(6);
        Searches.fast(problem, null, new Run(host, 1, Double.POSITIVE_INFINITY));
        int polls = Integer.MAX_VALUE - left.get();
        for (int tenth = 0; tenth < 10; tenth++) {
            left.set(polls * tenth / 10);
            assertThatThrownBy(() -> Searches.fast(problem, null, new Run(host, 2, Double.POSITIVE_INFINITY)))
                    .isInstanceOf(CancellationException.class);
        }
    }

    /** One property on any sides or two on two, with many groups that are smaller than the number of sides. */
    private static Problem promised(Random random) {
        int nodes = 1 + random.nextInt(250);
        int sides = random.nextInt(3) == 0 ? 2 : 3 + random.nextInt(random.nextBoolean() ? 6 : 70);
        int[][] colours = new int[sides == 2 ? 1 + random.nextInt(2) : 1][];
        for (int c = 0; c < colours.length; c++) {
            colours[c] = RandomProblems.skewedColour(random, nodes);
        }
        return Problems.of(
                RandomProblems.graph(random, nodes, random.nextBoolean()),
                Problems.groups(nodes, colours),
                RandomProblems.shares(random, sides),
                RandomProblems.epsilon(random),
                null);
    }

    private static Problem medium(int sides) {
        Random random = new Random(1);
        int nodes = 600;
        Graph graph = Graph.of(
                nodes,
                random.ints(3L * nodes, 0, nodes).toArray(),
                random.ints(3L * nodes, 0, nodes).toArray(),
                null);
        Groups groups = Problems.groups(nodes, random.ints(nodes, 0, 3).toArray());
        return Problems.of(graph, groups, Shares.equal(sides), Tolerance.ZERO, null);
    }

    private static void assertFair(Problem problem, Split split, int seed) {
        assertThat(split).as("seed %d", seed).isNotNull();
        assertThat(BruteForce.isFair(problem, split.sides()))
                .as("seed %d", seed)
                .isTrue();
        assertThat(split.cut()).isEqualTo(problem.graph().cut(split.sides()));
    }
}
