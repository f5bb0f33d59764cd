package io.github.fairbisection.testing;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.NegativeTies;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.model.constraint.Together;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded small problems that mix numbers, rules and items with all that {@link RandomProblems} gives. */
public final class RandomKeys {
    private final RandomGenerator random;
    private final Problem plain;
    private final int nodeCount;

    /** One key in so many is present. */
    private final int rarity;

    private RandomKeys(RandomGenerator random, Problem plain) {
        this.random = random;
        this.plain = plain;
        nodeCount = plain.nodeCount();
        rarity = 2 + random.nextInt(5);
    }

    public static Problem problem(RandomGenerator random, int nodeCount, int sides) {
        Problem plain = RandomProblems.any(random, nodeCount, sides);
        return nodeCount == 0 ? plain : new RandomKeys(random, plain).problem();
    }

    /** An item for each edge, with its ends as the members and its weight. */
    public static Items itemsOfEdges(Graph graph) {
        List<int[]> members = new ArrayList<>();
        LongStream.Builder weights = LongStream.builder();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
                members.add(new int[] {graph.target(arc), node});
                weights.add(graph.weight(arc));
            }
        }
        return new Items(buckets(members.toArray(int[][]::new)), weights.build().toArray());
    }

    /** A bucket for each row. */
    public static Buckets buckets(int[]... rows) {
        int[] offsets = new int[rows.length + 1];
        Arrays.setAll(offsets, row -> row == 0 ? 0 : offsets[row - 1] + rows[row - 1].length);
        return new Buckets(
                offsets, Arrays.stream(rows).flatMapToInt(IntStream::of).toArray());
    }

    /** For each node, the other ends of the pairs that it is in. */
    public static Buckets symmetric(int nodeCount, int[]... pairs) {
        return buckets(
                nodeCount,
                node -> Arrays.stream(pairs)
                        .filter(pair -> pair[0] == node || pair[1] == node)
                        .mapToInt(pair -> pair[0] + pair[1] - node));
    }

    /** For each node, its neighbours. */
    public static Buckets neighbours(Graph graph) {
        return buckets(graph.nodeCount(), node -> targets(graph, node));
    }

    private static Buckets buckets(int count, IntFunction<IntStream> row) {
        return buckets(IntStream.range(0, count)
                .mapToObj(index -> row.apply(index).distinct().sorted().toArray())
                .toArray(int[][]::new));
    }

    private static IntStream targets(Graph graph, int node) {
        return IntStream.range(graph.firstArc(node), graph.endArc(node)).map(graph::target);
    }

    private Problem problem() {
        Problem problem = plain.with(isPresent() ? withQuotas(counts()) : counts());
        if (isPresent()) {
            problem = problem.with(Problems.sums(List.of(sum())));
        }
        if (isPresent()) {
            problem = problem.with(Problems.sums(mean()));
        }
        if (nodeCount > 1 && isPresent()) {
            problem = problem.with(items());
        }
        if (isPresent()) {
            problem = problem.with(new NegativeTies(RandomProblems.graph(random, nodeCount, random.nextBoolean())));
        }
        if (isPresent()) {
            problem = problem.with(
                    Domains.of(nodeCount, plain.sides(), node -> random.nextBoolean() ? Domains.ANY : someSides()));
        }
        for (Constraint rule : rules(problem.items())) {
            problem = rule.demands().findAny().isPresent() && isPresent() ? problem.with(rule) : problem;
        }
        return problem;
    }

    private Counts counts() {
        return isPresent() ? plain.counts().with(withSizes()) : plain.counts();
    }

    private int[] someSides() {
        return random.ints(1 + random.nextInt(plain.sides()), 0, plain.sides())
                .distinct()
                .sorted()
                .toArray();
    }

    /** One further group, whose windows may differ by side and may have a gap between none and enough. */
    private Counts withQuotas(Counts counts) {
        Groups old = counts.groups();
        Buckets rows = buckets(
                nodeCount,
                node -> IntStream.concat(
                        IntStream.range(old.firstMembership(node), old.endMembership(node))
                                .map(old::group),
                        IntStream.of(old.count()).filter(quota -> random.nextBoolean())));
        int values = random.nextBoolean() ? 1 : plain.sides();
        int[] least = random.ints(values, 0, 4).toArray();
        int[] min = IntStream.range(0, plain.sides())
                .map(side -> least[side % values])
                .toArray();
        int room = random.nextInt(4);
        int[] max = IntStream.of(min).map(end -> end + room).toArray();
        Windows.Row quota =
                random.nextBoolean() ? new Windows.Row(min, max) : new Windows.Row(new int[min.length], max, min);
        UnaryOperator<Windows> withQuota = windows -> new Windows(IntStream.rangeClosed(0, old.count() + 1)
                .mapToObj(group -> group == old.count() ? quota : windows.row(Math.min(group, old.count())))
                .toArray(Windows.Row[]::new));
        Groups groups = new Groups(old.count() + 1, rows.offsets(), rows.items());
        return new Counts(
                groups,
                counts.shares(),
                withQuota.apply(counts.windows()),
                withQuota.apply(counts.exactWindows()),
                old.count());
    }

    private boolean isPresent() {
        return random.nextInt(rarity) == 0;
    }

    /** Sizes that are free, or in any window at all. */
    private Windows withSizes() {
        Windows.Row[] rows = new Windows.Row[plain.windows().all() + 1];
        Arrays.setAll(rows, plain.windows()::row);
        boolean isFree = random.nextBoolean();
        int even = nodeCount / plain.sides();
        int[] min = random.ints(plain.sides(), 0, isFree ? 1 : even + 2).toArray();
        int[] max = IntStream.of(min)
                .map(least -> isFree ? nodeCount : Math.max(least, random.nextInt(even, nodeCount + 1)))
                .toArray();
        rows[rows.length - 1] = new Windows.Row(min, max);
        return new Windows(rows);
    }

    /** Small amounts, or ones that fill 62 bits and may have been rounded. */
    private Balance sum() {
        long unit = random.nextInt(4) == 0 ? (1L << 62) / 10 / nodeCount : 1;
        long[] amounts = random.longs(nodeCount, 0, 10 * unit).toArray();
        double total = (double) LongStream.of(amounts).sum();
        double tolerance = random.nextDouble(0.6);
        long[] min = new long[plain.sides()];
        long[] max = new long[plain.sides()];
        Arrays.setAll(
                min, side -> (long) Math.ceil(total * plain.counts().shares().fraction(side) * (1 - tolerance)));
        Arrays.setAll(max, side ->
                (long) Math.min(total, total * plain.counts().shares().fraction(side) * (1 + tolerance)));
        return random.nextInt(5) > 0
                ? new Balance(amounts, min, max)
                : new Balance(amounts, min, max, unit, new HalfTheSlack(amounts, min, max, unit));
    }

    /** Stands for values that were rounded: a side is fair if it misses by at most half of the slack. */
    private record HalfTheSlack(long[] amounts, long[] min, long[] max, long slack) implements Balance.ExactTest {
        @Override
        public boolean admits(IntList nodes, int side) {
            long sum = nodes.intStream().mapToLong(node -> amounts[node]).sum();
            return min[side] - slack / 2 <= sum && sum <= max[side] + slack / 2;
        }

        @Override
        public Object window(int side) {
            return List.of(min[side], max[side]);
        }
    }

    private List<Balance> mean() {
        long[] values = random.longs(nodeCount, -20, 21).toArray();
        long mean = LongStream.of(values).sum() / nodeCount;
        long reach = 1L + random.nextInt(8);
        return List.of(
                bounded(LongStream.of(values).map(value -> value - mean - reach), Balance.NO_MIN, 0),
                bounded(LongStream.of(values).map(value -> value - mean + reach), 0, Balance.NO_MAX));
    }

    private Balance bounded(LongStream amounts, long min, long max) {
        return new Balance(
                amounts.toArray(),
                LongStream.generate(() -> min).limit(plain.sides()).toArray(),
                LongStream.generate(() -> max).limit(plain.sides()).toArray());
    }

    /** Neighbours are those of the graph and the items, or else those of another graph. */
    private List<Constraint> rules(Items items) {
        boolean hasOwnNeighbours = random.nextInt(4) == 0;
        Graph graph = hasOwnNeighbours ? RandomProblems.graph(random, nodeCount, false) : plain.graph();
        Items shared = hasOwnNeighbours ? Items.NONE : items;
        boolean isDirected = random.nextBoolean();
        Buckets chosen =
                buckets(nodeCount, node -> targets(graph, node).filter(unused -> !isDirected || random.nextBoolean()));
        int[] previous =
                random.ints(nodeCount, -random.nextInt(2), plain.sides()).toArray();
        long[] weights =
                random.nextBoolean() ? null : random.longs(nodeCount, 0, 4).toArray();
        return List.of(
                new Together(Constraint.Kind.TOGETHER_PROPERTY, buckets(1 + random.nextInt(3), set -> someNodes(3))),
                Problems.apart(nodeCount, pairs()),
                Problems.minNeighbours(new double[] {1, 1, 2, 0.5}[random.nextInt(4)], chosen, shared),
                new Moves(previous, weights, random.nextInt(nodeCount)),
                new Connected(Neighbours.of(neighbours(graph), shared.members())));
    }

    /** Now and then with a loop. */
    private int[][] pairs() {
        boolean allowsLoops = random.nextInt(10) == 0;
        return IntStream.range(0, 1 + random.nextInt(nodeCount * (plain.sides() - 1)))
                .mapToObj(unused -> random.ints(2, 0, nodeCount).toArray())
                .filter(pair -> allowsLoops || pair[0] != pair[1])
                .toArray(int[][]::new);
    }

    private Items items() {
        int[][] members = IntStream.range(0, 1 + random.nextInt(nodeCount))
                .mapToObj(unused -> someNodes(5).distinct().sorted().toArray())
                .filter(nodes -> nodes.length > 1)
                .toArray(int[][]::new);
        return new Items(
                buckets(members),
                random.nextBoolean() ? null : random.longs(members.length, 0, 5).toArray());
    }

    private IntStream someNodes(int most) {
        return random.ints(2 + random.nextInt(most - 1), 0, nodeCount);
    }
}
