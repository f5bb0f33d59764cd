package io.github.fairbisection.testing;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.constraint.Balance;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A year of pupils to be put into classes that are even in two colours and a mean, under every rule of a school. */
public final class School {
    private static final int CLASS = 24;
    private static final int CLIQUE = 12;
    private static final int CHOICES = 3;

    /** The tolerance of the mean, in standard deviations. */
    private static final double TOLERANCE = 0.05;

    private School() {}

    /**
     * A school that has an answer: pupil p is in the class {@code p % classes}. Each names a friend in that class and
     * two more in a clique that has nothing to do with the classes.
     */
    public static Problem planted(int pupils, SplittableRandom random) {
        int classes = Math.max(2, Math.round((float) pupils / CLASS));
        int[] sources =
                IntStream.range(0, CHOICES * pupils).map(i -> i / CHOICES).toArray();
        int[] targets = IntStream.range(0, sources.length)
                .map(i -> i % CHOICES == 0
                        ? classmate(sources[i], pupils, classes, random)
                        : (sources[i] / CLIQUE * CLIQUE + random.nextInt(CLIQUE)) % pupils)
                .toArray();
        // The pupils of one row, one from each class, are alike.
        int rows = pupils / classes + 1;
        int[] genders = random.ints(rows, 0, 2).toArray();
        int[] needs = IntStream.range(0, rows)
                .map(row -> random.nextInt(6) == 0 ? 1 : 0)
                .toArray();
        long[] scores = random.longs(rows, 700, 1300).toArray();
        scores[rows - 1] = Arrays.stream(scores, 0, rows - 1).sum() / (rows - 1);
        int[][] apart = Stream.generate(() -> random.ints(2, 0, pupils).toArray())
                .filter(pair -> pair[0] % classes != pair[1] % classes)
                .limit(pupils / 6)
                .toArray(int[][]::new);
        int[][] together = random.ints(pupils / 20, 0, pupils)
                .mapToObj(pupil -> new int[] {pupil, classmate(pupil, pupils, classes, random)})
                .toArray(int[][]::new);
        Groups groups = Problems.groups(
                pupils,
                IntStream.range(0, pupils)
                        .map(pupil -> genders[pupil / classes])
                        .toArray(),
                IntStream.range(0, pupils).map(pupil -> needs[pupil / classes]).toArray());
        long[] marks = IntStream.range(0, pupils)
                .mapToLong(pupil -> scores[pupil / classes])
                .toArray();
        return of(sources, targets, groups, marks, apart, together, classes);
    }

    private static int classmate(int pupil, int pupils, int classes, SplittableRandom random) {
        int size = (pupils - pupil % classes + classes - 1) / classes;
        return pupil % classes + (pupil / classes + 1 + random.nextInt(size - 1)) % size * classes;
    }

    /** Each pupil gets a friend whom they chose. */
    public static Problem of(
            int[] choosers, int[] friends, Groups groups, long[] scores, int[][] apart, int[][] together, int classes) {
        int pupils = groups.nodeCount();
        Buckets byChooser = Buckets.of(choosers, pupils);
        Buckets chosen = RandomKeys.buckets(IntStream.range(0, pupils)
                .mapToObj(pupil -> byChooser
                        .items(pupil)
                        .intStream()
                        .map(i -> friends[i])
                        .filter(friend -> friend != pupil)
                        .distinct()
                        .sorted()
                        .toArray())
                .toArray(int[][]::new));

        double mean = Arrays.stream(scores).average().orElseThrow();
        double room = TOLERANCE
                * Math.sqrt(Arrays.stream(scores)
                        .mapToDouble(score -> (score - mean) * (score - mean))
                        .average()
                        .orElseThrow());
        return Problems.of(
                        Graph.of(pupils, choosers, friends, null), groups, Shares.equal(classes), Tolerance.ZERO, null)
                .with(Problems.together(together))
                .with(Problems.apart(pupils, apart))
                .with(Problems.minNeighbours(1, chosen, Items.NONE))
                .with(Problems.sums(
                        List.of(atLeast(scores, 1, mean - room, classes), atLeast(scores, -1, mean + room, classes))));
    }

    /** The sign times the mean is at least the sign times the bound. */
    private static Balance atLeast(long[] scores, int sign, double bound, int classes) {
        long[] amounts = Arrays.stream(scores)
                .map(score -> Math.round(1000 * sign * (score - bound)))
                .toArray();
        long[] max = new long[classes];
        Arrays.fill(max, Balance.NO_MAX);
        return new Balance(amounts, new long[classes], max);
    }
}
