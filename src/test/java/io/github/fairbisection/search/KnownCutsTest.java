package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.School;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of graph whose best split anyone can see. The default reaches it, and {@code fast} comes near. */
class KnownCutsTest {
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final LongArrayList weights = new LongArrayList();

    @ParameterizedTest
    @CsvSource({
        "24, 2, 0.002, 1000000",
        "40, 2, 0.02, 500",
        "16, 2, 0.5, 2000000000",
        "24, 9, 0.05, 10000000",
        "16, 4, 0.5, 40000"
    })
    void heavyRelationshipsInsideBlocksLeaveAGridsCutAlone(int width, int sides, double part, long heavy) {
        SplittableRandom random = new SplittableRandom(width);
        IntUnaryOperator block = node -> node / width / 8 * width + node % width / 8;
        grid(width);
        for (int i = 0; i < weights.size(); i++) {
            boolean inside = block.applyAsInt(sources.getInt(i)) == block.applyAsInt(targets.getInt(i));
            boolean straddlesMiddle = sources.getInt(i) < width * width / 2 && targets.getInt(i) >= width * width / 2;
            weights.set(i, inside && !straddlesMiddle && random.nextDouble() < part ? heavy : 1);
        }
        reaches(sides == 2 ? width : squares(width, sides), new int[width * width], sides);
    }

    @ParameterizedTest
    @CsvSource({"18, 9", "28, 4", "28, 16", "25, 25", "36, 36"})
    void aGridIsCutIntoSquares(int width, int sides) {
        grid(width);
        reaches(squares(width, sides), new int[width * width], sides);
    }

    @ParameterizedTest
    @ValueSource(ints = {511, 4095, 16_383})
    void aBinaryTreeIsCutAtItsRoot(int nodes) {
        IntStream.range(1, nodes).forEach(node -> tie(node, (node - 1) / 2));
        reaches(1, new int[nodes], 2);
    }

    @ParameterizedTest
    @CsvSource({"60, 6, 5", "120, 8, 40", "70, 12, 7", "200, 4, 100"})
    void aRingOfCliquesIsCutBetweenThem(int cliques, int size, int sides) {
        int nodes = cliques * size;
        for (int node = 0; node < nodes; node++) {
            for (int other = node / size * size; other < node; other++) {
                tie(node, other);
            }
        }
        IntStream.range(0, cliques).forEach(clique -> tie(clique * size + size - 1, (clique + 1) * size % nodes));
        reaches(sides, IntStream.range(0, nodes).map(node -> node % 2).toArray(), sides);
    }

    @ParameterizedTest
    @CsvSource({"3000, 7", "2500, 250", "4001, 64"})
    void aPathIsCutIntoRuns(int nodes, int sides) {
        path(nodes);
        reaches(sides - 1, new int[nodes], sides);
    }

    @ParameterizedTest
    @ValueSource(ints = {600, 3001, 8000})
    void aNecklaceInTwoColoursIsCutTwice(int nodes) {
        path(nodes);
        reaches(2, new SplittableRandom(nodes).ints(nodes, 0, 2).toArray(), 2);
    }

    /** Each side is planted as some rings of random sizes, with the same mix of two colours. */
    @ParameterizedTest
    @CsvSource({"3, 4, 200", "4, 4, 300", "5, 3, 150", "6, 10, 400", "2, 6, 1000"})
    void componentsThatFitArePackedWhole(int sides, int pieces, int size) {
        SplittableRandom random = new SplittableRandom(size);
        int[] colours = new int[sides * size];
        for (int first = 0; first < colours.length; first += size) {
            int[] ends = IntStream.concat(random.ints(pieces - 1, 1, size), IntStream.of(0, size))
                    .sorted()
                    .distinct()
                    .toArray();
            for (int piece = 1; piece < ends.length; piece++) {
                int start = first + ends[piece - 1];
                for (int node = start + 1; node < first + ends[piece]; node++) {
                    tie(node, node - 1);
                    tie(node, random.nextInt(start, node));
                }
            }
            random.ints(first, first + size).distinct().limit(size / 2).forEach(node -> colours[node] = 1);
        }
        reaches(0, colours, sides);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 97, 150, 264})
    void aPlantedSchoolGetsClassesThatMeetEveryRule(int pupils) {
        Problem school = School.planted(pupils, new SplittableRandom(pupils));
        assertThat(BruteForce.isFair(
                        school,
                        Searches.cold(school, Effort.FAST, 1, Run.unlimited(2)).sides()))
                .isTrue();
    }

    private void tie(int source, int target) {
        sources.add(source);
        targets.add(target);
        weights.add(1);
    }

    private void path(int nodes) {
        IntStream.range(1, nodes).forEach(node -> tie(node - 1, node));
    }

    private void grid(int width) {
        IntStream.range(0, width * width).filter(node -> node % width > 0).forEach(node -> tie(node - 1, node));
        IntStream.range(width, width * width).forEach(node -> tie(node - width, node));
    }

    private static long squares(int width, int sides) {
        return 2L * width * (Math.round(Math.sqrt(sides)) - 1);
    }

    /** The nodes are shuffled first, so that their order tells nothing. */
    private void reaches(long known, int[] colours, int sides) {
        int[] names = new SplittableRandom(known)
                .ints(0, colours.length)
                .distinct()
                .limit(colours.length)
                .toArray();
        int[] shuffled = new int[colours.length];
        IntStream.range(0, names.length).forEach(node -> shuffled[names[node]] = colours[node]);
        Graph graph = Graph.of(
                names.length,
                Arrays.stream(sources.toIntArray()).map(node -> names[node]).toArray(),
                Arrays.stream(targets.toIntArray()).map(node -> names[node]).toArray(),
                weights.toLongArray());
        Problem problem = Searches.even(graph, Problems.groups(names.length, shuffled), sides);
        for (int seed = 0; seed < Integer.getInteger("seeds", 1); seed++) {
            Split usual = Searches.cold(problem, Effort.DEFAULT, seed, Run.unlimited(2));
            Split fast = Searches.cold(problem, Effort.FAST, seed, Run.unlimited(2));
            assertThat(usual.cut()).as("default, seed %d", seed).isLessThanOrEqualTo(known);
            assertThat(fast.cut()).as("fast, seed %d", seed).isLessThanOrEqualTo(known + known / 10 + 1);
        }
    }
}
