package io.github.fairbisection.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A split that is planted in a puzzle, and ways to add ties and demands that it meets. */
abstract class PlantedSplit {
    final Puzzle puzzle;
    final Network network;
    final Random random;

    /** The nodes of each planted side. */
    final List<List<Integer>> members = new ArrayList<>();

    int[] planted = {};

    PlantedSplit(Puzzle puzzle, Random random) {
        this.puzzle = puzzle;
        this.network = puzzle.network;
        this.random = random;
    }

    void plant(int sides, int size) {
        plant(sides, shuffled(IntStream.range(0, sides * size).boxed().toList()));
    }

    /** Cuts the order of the nodes into even stretches, which are the sides. */
    void plant(int sides, List<Integer> order) {
        puzzle.sides = sides;
        planted = new int[order.size()];
        order.forEach(unused -> network.nodes.add(new HashMap<>()));
        for (int side = 0; side < sides; side++) {
            members.add(order.subList(side * order.size() / sides, (side + 1) * order.size() / sides));
            for (int node : members.get(side)) {
                planted[node] = side;
                puzzle.set(node, Puzzle.WITNESS, (long) side);
            }
        }
    }

    /** Plants stretches of a random path through all of a grid. The path comes from many reversals of its tail. */
    void windOverGrid(int width, int sides) {
        List<Integer> path = new ArrayList<>();
        for (int at = 0; at < width * width; at++) {
            path.add(at / width % 2 == 0 ? at : at - at % width + width - 1 - at % width);
            if (at % width > 0) {
                network.ties.add(new long[] {at - 1, at});
            }
            if (at >= width) {
                network.ties.add(new long[] {at - width, at});
            }
        }
        for (int step = 0; step < 20 * path.size(); step++) {
            int end = path.get(path.size() - 1);
            int next = end + List.of(1, -1, width, -width).get(random.nextInt(4));
            if (next >= 0 && next < path.size() && (next / width == end / width || next % width == end % width)) {
                Collections.reverse(path.subList(path.indexOf(next) + 1, path.size()));
            }
        }
        plant(sides, path);
        puzzle.config.put("connected", true);
    }

    /** A colour whose values are dealt in turn within each side, going on from one side to the next. */
    void colour(String property, int values) {
        long dealt = 0;
        for (List<Integer> side : members) {
            for (int node : shuffled(side)) {
                puzzle.set(node, property, dealt++ % values);
            }
        }
        puzzle.colours.add(property);
    }

    /** Skewed whole numbers that add up to the total on each side. */
    void number(String property, long total) {
        for (List<Integer> side : members) {
            double[] parts = side.stream()
                    .mapToDouble(node -> Math.exp(0.7 * random.nextGaussian()))
                    .toArray();
            double sum = DoubleStream.of(parts).sum();
            long left = total;
            for (int i = parts.length - 1; i >= 0; i--) {
                long amount = i == 0 ? left : (long) (total * parts[i] / sum);
                puzzle.set(side.get(i), property, amount);
                left -= amount;
            }
        }
    }

    void keepApart(int pairs) {
        while (network.apart.size() < pairs) {
            int one = anyNode();
            int other = anyNode();
            if (planted[one] != planted[other]) {
                network.apart.add(new long[] {one, other});
            }
        }
    }

    /** Cuts each side into sets of random sizes. */
    void keepTogether(int largest) {
        for (List<Integer> side : members) {
            for (int i = 0, end = 0; i < side.size(); i++) {
                if (i < end) {
                    network.together.add(new long[] {side.get(i - 1), side.get(i)});
                } else {
                    end = i + 1 + random.nextInt(largest);
                }
            }
        }
    }

    /** Gives each node three ties, most of them to nodes with numbers near its own. */
    void tieCircles() {
        for (int tie = 0; tie < 3 * planted.length; tie++) {
            int other = random.nextInt(5) == 0 ? anyNode() : (tie / 3 + 1 + random.nextInt(10)) % planted.length;
            network.ties.add(new long[] {tie / 3, other});
        }
    }

    int anyNode() {
        return random.nextInt(planted.length);
    }

    List<Integer> shuffled(List<Integer> nodes) {
        List<Integer> copy = new ArrayList<>(nodes);
        Collections.shuffle(copy, random);
        return copy;
    }
}
