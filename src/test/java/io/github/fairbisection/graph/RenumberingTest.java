package io.github.fairbisection.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.Sweep;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RenumberingTest {
    @Test
    void itKeepsAsManyNodesAsTheBestOfAllNumberings() {
        int changed = 0;
        for (int seed = 0; seed < Sweep.cases(2000); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int count = random.nextInt(1, 8);
            int[] sides = random.ints(random.nextInt(60), 0, count).toArray();
            int[] previous = random.ints(sides.length, -1, count).toArray();
            long[] classes = random.longs(count, 0, random.nextInt(1, 3)).toArray();

            int[] numbered = Renumbering.of(sides, Adjacency.ofEach(previous), classes, Run.unlimited(1));

            for (int node = 0; node < sides.length; node++) {
                assertThat(classes[numbered[node]]).isEqualTo(classes[sides[node]]);
            }
            assertThat(shape(numbered, count)).as("seed %d", seed).isEqualTo(shape(sides, count));
            int[][] overlaps = new int[count][count];
            IntStream.range(0, sides.length)
                    .filter(node -> previous[node] >= 0)
                    .forEach(node -> overlaps[sides[node]][previous[node]]++);
            assertThat(IntStream.range(0, sides.length).filter(node -> numbered[node] == previous[node]))
                    .as("seed %d", seed)
                    .hasSize(mostKept(overlaps, classes, 0, 0));
            changed += Arrays.equals(sides, numbered) ? 0 : 1;
        }
        assertThat(changed).isGreaterThan(1000);
    }

    @Test
    void withoutPreviousSidesTheNumbersStay() {
        int[] sides = {2, 0, 1, 2};

        assertThat(Renumbering.of(sides, Adjacency.ofEach(new int[] {-1, -1, -1, -1}), new long[3], Run.unlimited(1)))
                .isEqualTo(sides);
    }

    @Test
    void itUndoesAShuffleOfTheMostSides() {
        int count = 65_536;
        int[] previous = IntStream.range(0, 3 * count).map(node -> node / 3).toArray();
        int[] sides =
                IntStream.of(previous).map(side -> (77 * side + 5) % count).toArray();

        assertThat(Renumbering.of(sides, Adjacency.ofEach(previous), new long[count], Run.unlimited(1)))
                .isEqualTo(previous);
    }

    private static int[] shape(int[] sides, int count) {
        int[] shape = sides.clone();
        Buckets.renumber(shape, count);
        return shape;
    }

    /** Tries every number that is not yet {@code taken} for each side from {@code side} on. */
    private static int mostKept(int[][] overlaps, long[] classes, int side, int taken) {
        return IntStream.range(0, classes.length)
                .filter(number -> (taken >> number & 1) == 0 && classes[number] == classes[side])
                .map(number -> overlaps[side][number] + mostKept(overlaps, classes, side + 1, taken | 1 << number))
                .max()
                .orElse(0);
    }
}
