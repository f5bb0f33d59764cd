package io.github.fairbisection.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates easy problems that the demands of a few nodes spoil. A name gives the kind, the sides and the nodes. */
final class ConflictPuzzles {
    static final String USUAL = Stream.of(
                            "chain_5",
                            "clique_5",
                            "cornered_5",
                            "fork_5",
                            "heavy_5",
                            "odd_ring_2",
                            "rare_feud_5",
                            "rare_pair_5",
                            "wheel_3",
                            "wheel_5")
                    .map(kind -> kind + "_150 " + kind + "_3000 ")
                    .collect(Collectors.joining())
            + "star_2_10000";

    private static final int CHOICES = 7;

    private final Puzzle puzzle;
    private final Network network;
    private final int sides;

    /** All nodes in random order. The culprits are taken from its start, and the harmless pairs from its end. */
    private final List<Integer> order;

    private ConflictPuzzles(Puzzle puzzle, int sides, int nodes, Random random) {
        this.puzzle = puzzle;
        this.network = puzzle.network;
        this.sides = sides;
        this.order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(order, random);
        puzzle.sides = sides;
        puzzle.colours.add("g");
        for (int node = 0; node < nodes; node++) {
            network.nodes.add(new HashMap<>(Map.of("g", (long) random.nextInt(2))));
            for (int step : random.ints(1, nodes).distinct().limit(CHOICES).toArray()) {
                network.ties.add(new long[] {node, (node + step) % nodes});
            }
        }
        for (int pair = 1; pair <= nodes / 10; pair++) {
            network.apart.add(new long[] {order.get(nodes - 2 * pair), order.get(nodes - 2 * pair + 1)});
        }
    }

    /** The {@link Puzzle.Generator}. */
    static void fill(Puzzle puzzle, String kind, double[] numbers, Random random) {
        ConflictPuzzles maker = new ConflictPuzzles(puzzle, (int) numbers[0], (int) numbers[1], random);
        switch (kind) {
            case "chain" -> maker.chain();
            case "clique" -> maker.wheel(3, maker.sides - 2);
            case "cornered" -> maker.cornered();
            case "fork" -> maker.fork();
            case "heavy" -> maker.heavy();
            case "odd_ring" -> maker.wheel(9, maker.sides - 2);
            case "rare_feud" -> maker.rareFeud();
            case "rare_pair" -> maker.rarePair();
            case "wheel" -> maker.wheel(5, maker.sides - 2);
            case "star" -> maker.star();
            default -> throw new IllegalArgumentException("There is no kind " + kind + ". Examples: " + USUAL);
        }
    }

    /** Each chose only the next, and the ends must be apart. */
    private void chain() {
        IntStream.range(0, 4).forEach(link -> choosesOnly(link, link + 1));
        apart(0, 4);
    }

    /** A ring of odd length needs three sides, and each hub one more. */
    private void wheel(int ring, int hubs) {
        IntStream.range(0, ring).forEach(at -> apart(at, (at + 1) % ring));
        IntStream.range(ring, ring + hubs).forEach(this::apartFromAllBefore);
    }

    /** Pins leave one side for two who must be apart. */
    private void cornered() {
        IntStream.range(0, sides - 1).forEach(side -> puzzle.set(culprit(side), "pin", (long) side));
        apartFromAllBefore(sides - 1);
        apartFromAllBefore(sides);
        puzzle.config.put("fixedProperty", "pin");
    }

    /** Both of a node's choices lead to one whom it must avoid. */
    private void fork() {
        choosesOnly(0, 1, 2);
        choosesOnly(2, 3);
        network.together.add(new long[] {culprit(1), culprit(3)});
        apart(0, 3);
    }

    /** No side can hold two heavy nodes, and there are more of those than sides. */
    private void heavy() {
        order.forEach(node -> puzzle.set(node, "w", 1L));
        IntStream.rangeClosed(0, sides).forEach(index -> puzzle.set(culprit(index), "w", 4L * order.size() / sides));
        puzzle.config.put("nodeWeightProperty", "w");
    }

    private void rareFeud() {
        oneOnEachSide();
        apartFromAllBefore(sides);
    }

    private void rarePair() {
        oneOnEachSide();
        choosesOnly(0, 1, 2);
    }

    /** Every node needs the hub. Any large set of them is a conflict, so none is blamed. */
    private void star() {
        network.ties.clear();
        network.apart.clear();
        IntStream.range(1, order.size()).forEach(node -> network.ties.add(new long[] {0, node}));
        puzzle.config.put("minNeighbours", 1L);
    }

    private void oneOnEachSide() {
        order.forEach(node -> puzzle.set(node, "needs", false));
        IntStream.range(0, sides).forEach(index -> puzzle.set(culprit(index), "needs", true));
        puzzle.colours.add("needs");
    }

    private void choosesOnly(int chooser, int... chosen) {
        network.ties.removeIf(tie -> tie[0] == culprit(chooser));
        IntStream.of(chosen).forEach(other -> network.ties.add(new long[] {culprit(chooser), culprit(other)}));
        puzzle.config.putAll(Map.of("minNeighbours", 1L, "neighbourDirection", "outgoing"));
    }

    private void apartFromAllBefore(int index) {
        IntStream.range(0, index).forEach(other -> apart(index, other));
    }

    private void apart(int one, int other) {
        network.apart.add(new long[] {culprit(one), culprit(other)});
    }

    private int culprit(int index) {
        puzzle.blamed.add((long) order.get(index));
        return order.get(index);
    }
}
