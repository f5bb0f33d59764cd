package io.github.fairbisection.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A small call as a user would write it, drawn at random from every key.
 *
 * @param nodes the properties of each selected node, and then of each item
 * @param ties pairs of indices into the nodes, perhaps with a weight; those to an item run from its member
 * @param config every key but those that hold nodes
 */
record Scenario(
        int nodeCount,
        int sides,
        List<Map<String, Integer>> nodes,
        List<List<Integer>> ties,
        List<List<Integer>> together,
        List<List<Integer>> apart,
        Map<String, Object> config) {

    static Scenario draw(RandomGenerator random) {
        int sides = 2 + random.nextInt(2);
        int nodeCount = sides + 1 + random.nextInt(sides == 2 ? 8 : 4);
        int rarity = 4 + random.nextInt(6);
        int items = random.nextInt(rarity) == 0 ? 1 + random.nextInt(4) : 0;
        boolean isWeighted = random.nextInt(4) == 0;
        List<Map<String, Integer>> nodes = new ArrayList<>();
        List<List<Integer>> ties = new ArrayList<>();
        for (int node = 0; node < nodeCount + items; node++) {
            nodes.add(properties(random, node, sides));
            for (int other = 0; other < Math.min(node, nodeCount); other++) {
                for (int copies = random.nextInt(5) < 2 ? 1 + random.nextInt(8) / 7 : 0; copies > 0; copies--) {
                    List<Integer> ends =
                            node >= nodeCount || random.nextBoolean() ? List.of(other, node) : List.of(node, other);
                    ties.add(
                            isWeighted && node < nodeCount
                                    ? List.of(ends.get(0), ends.get(1), random.nextInt(4))
                                    : ends);
                }
            }
        }
        return new Scenario(
                nodeCount,
                sides,
                nodes,
                ties,
                pairs(random, nodeCount, random.nextInt(rarity) == 0 ? 2 : 0),
                pairs(random, nodeCount, random.nextInt(rarity) == 0 ? 3 : 0),
                config(random, nodeCount, sides, rarity, items > 0));
    }

    Map<String, Object> parameters() {
        return Map.of(
                "nodes",
                nodes,
                "nodeCount",
                nodeCount,
                "ties",
                ties,
                "together",
                together,
                "apart",
                apart,
                "sides",
                sides,
                "config",
                config);
    }

    /** The first node has every property, so that each is known to the store. */
    private static Map<String, Integer> properties(RandomGenerator random, int node, int sides) {
        Map<String, Integer> properties = new HashMap<>();
        properties.put("colour", random.nextInt(2));
        properties.put("size", 1 + random.nextInt(4));
        Map<String, Integer> optional = new TreeMap<>(
                Map.of("load", random.nextInt(8), "score", random.nextInt(19) - 9, "seed", random.nextInt(sides + 1)));
        optional.forEach((key, value) -> properties.put(node == 0 || random.nextInt(8) > 0 ? key : "unused", value));
        properties.put(node == 0 || random.nextInt(6) == 0 ? "pin" : "unused", random.nextInt(sides));
        properties.put(node == 0 || random.nextInt(3) == 0 ? "home" : "unused", random.nextInt(3));
        return properties;
    }

    private static List<List<Integer>> pairs(RandomGenerator random, int nodeCount, int count) {
        return IntStream.range(0, count)
                .mapToObj(unused ->
                        random.ints(0, nodeCount).distinct().limit(2).boxed().toList())
                .toList();
    }

    private static Map<String, Object> config(
            RandomGenerator random, int nodeCount, int sides, int rarity, boolean hasItems) {
        List<Map<String, Object>> choices = List.of(
                Map.of("shares", random.ints(sides, 1, 4).boxed().toList()),
                Map.of("balanceSums", random.nextBoolean() ? "load" : Map.of("load", 0.05 * random.nextInt(8))),
                Map.of("balanceMeans", Map.of("score", 0.1 + 0.2 * random.nextInt(4))),
                Map.of("balanceDegree", random.nextBoolean() ? true : 0.25),
                Map.of("nodeWeightProperty", "size"),
                Map.of("minSize", 1 + random.nextInt(nodeCount / sides)),
                Map.of("maxSize", nodeCount / sides + random.nextInt(2 * nodeCount)),
                Map.of("minPerGroup", 1),
                Map.of("fixedProperty", "pin"),
                Map.of("togetherProperty", "home"),
                Map.of(
                        "minNeighbours",
                        1 + random.nextInt(2),
                        "neighbourDirection",
                        List.of("both", "outgoing", "incoming").get(random.nextInt(3))),
                Map.of("connected", true),
                Map.of("seedProperty", "seed", "maxMoves", random.nextInt(nodeCount / 2 + 1)),
                Map.of("maxCut", random.nextInt(2 * nodeCount)));
        Map<String, Object> config = new HashMap<>();
        choices.stream().filter(unused -> random.nextInt(rarity) == 0).forEach(config::putAll);
        config.put("epsilon", List.of(0.0, 0.25, 0.5).get(random.nextInt(3)));
        config.put("widen", random.nextInt(3) == 0);
        config.put("effort", "fast");
        if (hasItems && random.nextBoolean()) {
            config.put("viaWeightProperty", "size");
        }
        return config;
    }
}
