package io.github.fairbisection.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Draws a {@link Scenario} of some hundred nodes that mixes the keys and has a fair split with a small cut. The planted
 * sides are copies of each other, so they meet every window.
 */
final class Planted {
    private final Random random;
    private final int sides;
    private final int size;

    /** The node at each place of each side: the sides follow each other. */
    private final List<Integer> order;

    private Planted(Random random) {
        this.random = random;
        this.sides = 2 + random.nextInt(4);
        this.size = 80 + random.nextInt(60);
        this.order = new ArrayList<>(IntStream.range(0, sides * size).boxed().toList());
        Collections.shuffle(order, random);
    }

    static Scenario draw(Random random) {
        return new Planted(random).scenario();
    }

    static int[] split(Scenario call) {
        return call.nodes().stream()
                .limit(call.nodeCount())
                .mapToInt(node -> node.get("planted"))
                .toArray();
    }

    private Scenario scenario() {
        List<Map<String, Integer>> nodes = new ArrayList<>(Collections.nCopies(order.size(), Map.of()));
        List<List<Integer>> ties = new ArrayList<>();
        for (int place = 0; place < size; place++) {
            Map<String, Integer> shared = Map.of(
                    "colour",
                    random.nextInt(2),
                    "size",
                    1 + random.nextInt(4),
                    "load",
                    random.nextInt(8),
                    "score",
                    random.nextInt(19) - 9);
            for (int side = 0; side < sides; side++) {
                nodes.set(node(side, place), properties(shared, side, place));
            }
            ties.addAll(copies(place, place + 1, 0));
            ties.addAll(copies(place, place + 2 + random.nextInt(size - 2), 0));
            ties.addAll(copies(place, place + 1 + random.nextInt(size - 1), random.nextInt(5) == 0 ? 1 : 0));
        }
        for (int item = sometimes() ? 10 : 0; item > 0; item--) {
            int[] places = random.ints(0, size).distinct().limit(4).toArray();
            for (int side = 0; side < sides; side++) {
                for (int place : places) {
                    ties.add(List.of(node(side, place), nodes.size()));
                }
                nodes.add(Map.of("size", 2));
            }
        }
        return new Scenario(order.size(), sides, nodes, ties, pairs(0), pairs(1), List.of(), 1, config());
    }

    private Map<String, Integer> properties(Map<String, Integer> shared, int side, int place) {
        Map<String, Integer> properties = new HashMap<>(shared);
        properties.put("planted", side);
        properties.put("seed", place % 10 == 0 ? (side + 1) % sides : side);
        properties.put(place % 40 == 1 ? "pin" : "unused", side);
        properties.put(place % 9 < 2 ? "home" : "unused", side * size + place / 9);
        return properties;
    }

    private Map<String, Object> config() {
        List<Map<String, Object>> choices = List.of(
                Map.of("epsilon", 0.1),
                Map.of("balanceSums", "load"),
                Map.of("balanceMeans", Map.of("score", 0.1)),
                Map.of("balanceDegree", true),
                Map.of("nodeWeightProperty", "size"),
                Map.of("minSize", size - 5),
                Map.of("minPerGroup", 3),
                Map.of("fixedProperty", "pin"),
                Map.of("togetherProperty", "home"),
                Map.of("minNeighbours", 1, "neighbourDirection", "outgoing"),
                Map.of("connected", true),
                Map.of("seedProperty", "seed", "maxMoves", order.size() / 8));
        Map<String, Object> config = new HashMap<>(Map.of("effort", "fast", "method", "multilevel"));
        choices.stream().filter(unused -> sometimes()).forEach(config::putAll);
        return config;
    }

    /** The pairs of a rule, within sides or between them; or none. */
    private List<List<Integer>> pairs(int sidesApart) {
        return random.ints(sometimes() ? 10 : 0, 0, size)
                .boxed()
                .flatMap(place -> copies(place, place + 3, sidesApart).stream())
                .toList();
    }

    /** The same pair of places, starting from each side. */
    private List<List<Integer>> copies(int place, int otherPlace, int sidesApart) {
        return IntStream.range(0, sides)
                .mapToObj(side -> List.of(node(side, place), node(side + sidesApart, otherPlace)))
                .toList();
    }

    private int node(int side, int place) {
        return order.get(side % sides * size + place % size);
    }

    private boolean sometimes() {
        return random.nextInt(3) == 0;
    }
}
