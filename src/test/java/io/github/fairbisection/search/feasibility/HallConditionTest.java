package io.github.fairbisection.search.feasibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Solver;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.Sweep;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HallConditionTest {
    @Test
    void someSetOfSidesIsOverfullJustWhereNoSplitExists() {
        int ruledOut = 0;
        for (int seed = 0; seed < Sweep.cases(1500); seed++) {
            Random random = new Random(seed);
            int sides = random.nextInt(2, 5);
            int nodes = random.nextInt(1, 8);
            Groups groups = Problems.groups(nodes, random.ints(nodes, -1, 3).toArray());
            Windows.Row[] rows = IntStream.rangeClosed(0, groups.count())
                    .mapToObj(group -> row(random, sides, groups.size(group)))
                    .toArray(Windows.Row[]::new);
            Problem plain = Problems.of(
                    Graph.of(nodes, new int[0], new int[0], null), groups, Shares.equal(sides), Tolerance.ZERO, null);
            int[] pins = random.ints(nodes, -2 * sides, sides)
                    .map(side -> Math.max(Problem.FREE, side))
                    .toArray();
            Problem problem = plain.with(plain.counts().with(new Windows(rows))).with(Domains.ofPins(pins, sides));

            boolean isViolated = IntStream.range(0, 1 << sides)
                    .anyMatch(set ->
                            HallCondition.isViolated(problem, BitSet.valueOf(new long[] {set}), Run.unlimited(1)));

            assertThat(isViolated)
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.minimum(problem).isEmpty());
            assertThat(Solver.solve(problem, Options.of(Method.MULTILEVEL, Effort.FAST, 0), Run.unlimited(1))
                                    .split()
                            == null)
                    .as("seed %d", seed)
                    .isEqualTo(isViolated);
            ruledOut += isViolated ? 1 : 0;
        }
        assertThat(ruledOut).isBetween(Sweep.cases(300), Sweep.cases(1200));
    }

    private static Windows.Row row(Random random, int sides, int size) {
        int[] min = random.ints(sides, 0, size / sides + 2)
                .map(least -> random.nextInt(least + 1))
                .toArray();
        return new Windows.Row(
                min,
                IntStream.of(min).map(least -> least + random.nextInt(size + 2)).toArray());
    }
}
