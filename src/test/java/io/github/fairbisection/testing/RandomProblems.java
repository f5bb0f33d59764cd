package io.github.fairbisection.testing;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Seeded random graphs, groups and problems for property tests. */
public final class RandomProblems {
    private static final double[] EPSILONS = {0, 0, 0, 0.1, 0.25, 0.5, 0.9};

    private RandomProblems() {}

    /** Any problem that a user can pose: it may have weights, shares, targets, pins and a limit on the cut. */
    public static Problem any(RandomGenerator random, int nodeCount, int sides) {
        Graph graph = graph(random, nodeCount, random.nextInt(3) == 0);
        Groups groups = groups(random, nodeCount);
        boolean targeted = sides == 2 && groups.count() > 0 && groups.mostPerNode() <= 1 && random.nextInt(4) == 0;
        Problem problem = Problems.of(
                graph, groups, shares(random, sides), epsilon(random), targeted ? targets(random, groups) : null);
        if (random.nextInt(4) == 0) {
            problem = problem.with(Problems.pinned(pins(random, nodeCount, sides)));
        }
        return random.nextInt(3) == 0
                ? Problems.withMaxCut(problem, random.nextLong(graph.totalWeight() / 2 + 2))
                : problem;
    }

    /** From edgeless to fairly dense, often disconnected, with loops, parallel relationships and weights of 0. */
    public static Graph graph(RandomGenerator random, int nodeCount, boolean weighted) {
        int count = nodeCount == 0 ? 0 : random.nextInt(1 + nodeCount * (1 + random.nextInt(4)));
        int reach = random.nextBoolean() ? nodeCount : 4;
        int[] sources = new int[count];
        int[] targets = new int[count];
        for (int i = 0; i < count; i++) {
            sources[i] = random.nextInt(nodeCount);
            targets[i] = (sources[i] + random.nextInt(reach)) % nodeCount;
        }
        return Graph.of(
                nodeCount,
                sources,
                targets,
                weighted ? random.longs(count, 0, 6).toArray() : null);
    }

    /** No colour, one, two, or a list-valued one. */
    public static Groups groups(RandomGenerator random, int nodeCount) {
        return switch (random.nextInt(6)) {
            case 0 -> Groups.none(nodeCount);
            case 1 -> Problems.groups(nodeCount, colour(random, nodeCount), colour(random, nodeCount));
            case 2 -> overlapping(random, nodeCount, 2 + random.nextInt(3));
            default -> Problems.groups(nodeCount, colour(random, nodeCount));
        };
    }

    /** One to four values; now and then some nodes have none. */
    public static int[] colour(RandomGenerator random, int nodeCount) {
        return random.ints(nodeCount, random.nextInt(5) == 0 ? -1 : 0, 1 + random.nextInt(4))
                .toArray();
    }

    /** A few large groups and many small ones; half of the time some nodes are in none. */
    public static int[] skewedColour(RandomGenerator random, int nodes) {
        int values = 1 + random.nextInt(random.nextBoolean() ? 6 : 150);
        int first = random.nextBoolean() ? -1 : 0;
        return IntStream.range(0, nodes)
                .map(node -> first + random.nextInt(1 + random.nextInt(values)))
                .toArray();
    }

    /** Each node is in each group by the toss of a coin. */
    public static Groups overlapping(RandomGenerator random, int nodeCount, int groupCount) {
        int[] offsets = new int[nodeCount + 1];
        IntArrayList memberships = new IntArrayList();
        for (int node = 0; node < nodeCount; node++) {
            IntStream.range(0, groupCount).filter(group -> random.nextBoolean()).forEach(memberships::add);
            offsets[node + 1] = memberships.size();
        }
        return new Groups(groupCount, offsets, memberships.toIntArray());
    }

    public static Shares shares(RandomGenerator random, int sides) {
        return random.nextInt(3) == 0 ? Shares.of(random.longs(sides, 1, 8).toArray()) : Shares.equal(sides);
    }

    public static Tolerance epsilon(RandomGenerator random) {
        return Tolerance.of(EPSILONS[random.nextInt(EPSILONS.length)]);
    }

    /** Pins about one node in five. */
    public static int[] pins(RandomGenerator random, int nodeCount, int sides) {
        return IntStream.range(0, nodeCount)
                .map(node -> random.nextInt(5) == 0 ? random.nextInt(sides) : Problem.FREE)
                .toArray();
    }

    private static int[] targets(RandomGenerator random, Groups groups) {
        return IntStream.range(0, groups.count())
                .map(group -> random.nextInt(4) == 0 ? Windows.NO_TARGET : random.nextInt(groups.size(group) + 1))
                .toArray();
    }
}
