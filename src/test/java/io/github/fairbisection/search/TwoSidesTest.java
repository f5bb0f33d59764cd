package io.github.fairbisection.search;

import static io.github.fairbisection.search.Searches.cold;
import static io.github.fairbisection.search.Searches.warm;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Sweep;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TwoSidesTest {

    private static Problem anyProblem(SplittableRandom random, int nodeCount) {
        return Problems.withMaxCut(RandomProblems.any(random, nodeCount, 2), Problem.NO_MAX_CUT);
    }

    /** A grid whose columns alternate in colour, with every edge of the given weight. */
    private static Problem grid(int rows, int columns, long weight) {
        int n = rows * columns;
        int[] across = IntStream.range(0, n).filter(node -> node % columns > 0).toArray();
        int[] sources = IntStream.concat(IntStream.of(across), IntStream.range(columns, n))
                .toArray();
        int[] targets = IntStream.range(0, sources.length)
                .map(i -> sources[i] - (i < across.length ? 1 : columns))
                .toArray();
        long[] weights = LongStream.generate(() -> weight).limit(sources.length).toArray();
        int[] colour = IntStream.range(0, n).map(node -> node % columns % 2).toArray();
        return Problems.bisection(Graph.of(n, sources, targets, weights), Problems.groups(n, colour));
    }

    @Test
    void findsTheMinimumOnNearlyAllSmallProblems() {
        SplittableRandom random = new SplittableRandom(1);
        int solvable = 0;
        int solved = 0;
        for (int round = 0; round < Sweep.cases(150); round++) {
            Problem problem = anyProblem(random, random.nextInt(13));
            OptionalLong minimum = BruteForce.minimum(problem);
            Split split = cold(problem, Effort.DEFAULT, round, Run.unlimited(1));
            solvable += minimum.isPresent() ? 1 : 0;
            if (split != null) {
                assertThat(BruteForce.isFair(problem, split.sides())).isTrue();
                solved += split.cut() == minimum.orElseThrow() ? 1 : 0;
            }
        }
        assertThat(solved).isGreaterThan(solvable * 97 / 100);
    }

    @Test
    void findsAFairSplitForOneColourAtAnyWork() {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 100; round++) {
            int n = random.nextInt(1500);
            int[] colour = random.ints(n, 0, 1 + random.nextInt(1 + n)).toArray();
            Problem problem = Problems.of(
                    RandomProblems.graph(random, n, random.nextBoolean()),
                    Problems.groups(n, colour),
                    RandomProblems.shares(random, 2),
                    RandomProblems.epsilon(random),
                    null);
            Split split = cold(problem, Effort.FAST, round, Run.unlimited(1));
            assertThat(split).as("round %d", round).isNotNull();
            assertThat(BruteForce.isFair(problem, split.sides())).isTrue();
        }
    }

    @Test
    void givesTheSameSplitOnAnyNumberOfThreads() {
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 12; round++) {
            Problem problem = anyProblem(random, 200 + random.nextInt(800));
            Split alone = cold(problem, Effort.DEFAULT, round, Run.unlimited(1));
            assertThat(cold(problem, Effort.DEFAULT, round, Run.unlimited(4)))
                    .usingRecursiveComparison()
                    .isEqualTo(alone);
        }
    }

    @Test
    void cutsAGridStraightAcrossWhateverTheWeights() {
        for (long weight : new long[] {1, 7, 1L << 45}) {
            Split split = cold(grid(30, 80, weight), Effort.DEFAULT, 0, Run.unlimited(2));
            assertThat(split.cut()).isEqualTo(30 * weight);
        }
    }

    @Test
    void improvesAFairSplitAndNeverWorsensOne() {
        Problem problem = grid(30, 80, 1);
        int[] stripes = IntStream.range(0, 2400).map(node -> node / 80 % 2).toArray();
        Split better = warm(problem, stripes, Run.unlimited(1));
        assertThat(BruteForce.isFair(problem, better.sides())).isTrue();
        assertThat(better.cut()).isLessThan(problem.graph().cut(stripes) / 10);

        int[] best = IntStream.range(0, 2400).map(node -> node % 80 / 40).toArray();
        assertThat(warm(problem, best, Run.unlimited(1)).sides()).isEqualTo(best);
    }

    @Test
    void keepsTheGivenSplitWhenTimeIsUp() {
        Problem problem = grid(4, 4, 1);
        int[] stripes = IntStream.range(0, 16).map(node -> node / 4 % 2).toArray();
        Run over = new Run(Host.UNLIMITED, 2, 0);
        assertThat(warm(problem, stripes, over).sides()).isEqualTo(stripes);
    }
}
