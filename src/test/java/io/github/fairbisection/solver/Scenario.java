package io.github.fairbisection.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A small call as a user would write it, drawn at random from every key.
 *
 * @param nodes the properties of each selected node, and then of each item; {@code pins} holds a bit for each side
 * @param ties pairs of indices into the nodes, perhaps with a weight; those to an item run from its member
 * @param neighbours empty if the key is absent
 * @param unit what a 1 stands for in the ties' weights, in {@code load} and in {@code score}
 * @param config every key but those that hold nodes
 */
record Scenario(
        int nodeCount,
        int sides,
        List<Map<String, Integer>> nodes,
        List<List<Integer>> ties,
        List<List<Integer>> together,
        List<List<Integer>> apart,
        List<List<Integer>> neighbours,
        double unit,
        Map<String, Object> config) {

    static Scenario draw(RandomGenerator random) {
        int sides = 2 + random.nextInt(2);
        int nodeCount = sides + 1 + random.nextInt(sides == 2 ? 8 : 4);
        int rarity = 4 + random.nextInt(8);
        int items = random.nextInt(rarity) == 0 ? 1 + random.nextInt(4) : 0;
        boolean isWeighted = random.nextBoolean();
        int lightest = random.nextBoolean() ? 0 : -3;
        List<Map<String, Integer>> nodes = new ArrayList<>();
        List<List<Integer>> ties = new ArrayList<>();
        for (int node = 0; node < nodeCount + items; node++) {
            nodes.add(properties(random, node, sides));
            for (int other = 0; other < Math.min(node + 1, nodeCount); other++) {
                boolean isTied = random.nextInt(other == node ? 15 : 5) < 2;
                for (int copies = isTied ? 1 + random.nextInt(8) / 7 : 0; copies > 0; copies--) {
                    List<Integer> ends =
                            node >= nodeCount || random.nextBoolean() ? List.of(other, node) : List.of(node, other);
                    ties.add(
                            isWeighted && node < nodeCount
                                    ? List.of(ends.get(0), ends.get(1), random.nextInt(lightest, 4))
                                    : ends);
                }
            }
        }
        Map<String, Object> config = config(random, nodeCount, sides, rarity);
        if (items > 0 && random.nextBoolean()) {
            config.put("viaWeightProperty", "size");
        }
        if (isWeighted && random.nextBoolean()) {
            config.put("relationshipWeightProperty", "weight");
        }
        return new Scenario(
                nodeCount,
                sides,
                nodes,
                ties,
                pairs(random, nodeCount, random.nextInt(rarity) == 0 ? 2 : 0),
                pairs(random, nodeCount, random.nextInt(rarity) == 0 ? 3 : 0),
                pairs(random, nodeCount, random.nextInt(3) == 0 ? 2 * nodeCount : 0),
                random.nextInt(3) == 0 ? 0.25 : 1,
                config);
    }

    /** The same call, with weights so fine and so far apart that they do not fit 62 bits. */
    Scenario withRoughWeights() {
        List<List<Integer>> far = IntStream.range(0, ties.size())
                .mapToObj(i -> ties.get(i).size() == 2 || i % 4 > 0
                        ? ties.get(i)
                        : List.of(ties.get(i).get(0), ties.get(i).get(1), 10_001))
                .toList();
        return new Scenario(nodeCount, sides, nodes, far, together, apart, neighbours, 0.1, config);
    }

    /** The same call with other keys. A null removes its key. */
    Scenario with(String key, @Nullable Object value) {
        Map<String, Object> changed = new HashMap<>(config);
        changed.compute(key, (name, old) -> value);
        return new Scenario(nodeCount, sides, nodes, ties, together, apart, neighbours, unit, changed);
    }

    Map<String, Object> parameters() {
        List<List<Number>> weighted = ties.stream()
                .map(tie -> tie.size() == 2
                        ? List.<Number>copyOf(tie)
                        : List.of(tie.get(0), tie.get(1), inUnits(tie.get(2))))
                .toList();
        return Map.of(
                "nodes", nodes.stream().map(this::stored).toList(),
                "nodeCount", nodeCount,
                "ties", weighted,
                "rules", List.of(together, apart, neighbours),
                "sides", sides,
                "config", config);
    }

    private Map<String, Object> stored(Map<String, Integer> node) {
        Map<String, Object> stored = new HashMap<>(node);
        stored.computeIfPresent("load", (key, value) -> inUnits(node.get(key)));
        stored.computeIfPresent("score", (key, value) -> inUnits(node.get(key)));
        stored.computeIfPresent(
                "pins",
                (key, bits) -> IntStream.range(0, sides)
                        .filter(side -> (node.get(key) >> side & 1) == 1)
                        .boxed()
                        .toList());
        return stored;
    }

    private Number inUnits(int value) {
        return unit == 1 ? (Number) value : (Number) (unit * value);
    }

    /** The first node has every property, so that each is known to the store. */
    private static Map<String, Integer> properties(RandomGenerator random, int node, int sides) {
        Map<String, Integer> properties = new HashMap<>();
        properties.put("colour", node == 0 ? 0 : random.nextInt(2));
        properties.put("size", 1 + random.nextInt(4));
        properties.put("guess", random.nextInt(sides));
        Map<String, Integer> optional = new TreeMap<>(Map.of(
                "load", random.nextInt(8),
                "score", random.nextInt(19) - 9,
                "seed", random.nextInt(node == 0 ? sides : sides + 1),
                "bytes", random.nextInt(4),
                "need", node == 0 ? 0 : random.nextInt(2)));
        optional.forEach((key, value) -> properties.put(node == 0 || random.nextInt(8) > 0 ? key : "unused", value));
        properties.put(node == 0 || random.nextInt(6) == 0 ? "pin" : "unused", random.nextInt(sides));
        properties.put(node == 0 || random.nextBoolean() ? "pins" : "unused", random.nextInt(1, 1 << sides));
        properties.put(node == 0 || random.nextInt(3) == 0 ? "home" : "unused", random.nextInt(3));
        return properties;
    }

    private static List<List<Integer>> pairs(RandomGenerator random, int nodeCount, int count) {
        return IntStream.range(0, count)
                .mapToObj(unused ->
                        random.ints(0, nodeCount).distinct().limit(2).boxed().toList())
                .toList();
    }

    private static Map<String, Object> config(RandomGenerator random, int nodeCount, int sides, int rarity) {
        String direction = List.of("both", "outgoing", "incoming").get(random.nextInt(3));
        List<Map<String, Object>> choices = List.of(
                Map.of("shares", random.ints(sides, 1, 4).boxed().toList()),
                Map.of("balanceSums", random.nextBoolean() ? "load" : Map.of("load", 0.05 * random.nextInt(8))),
                Map.of("balanceMeans", Map.of("score", 0.1 + 0.2 * random.nextInt(4))),
                Map.of("balanceDegree", random.nextBoolean() ? true : 0.25),
                Map.of("nodeWeightProperty", "size"),
                Map.of("minSize", 1 + random.nextInt(nodeCount / sides)),
                Map.of("maxSize", nodeCount / sides + random.nextInt(2 * nodeCount)),
                Map.of("minPerGroup", 1),
                Map.of("quotas", List.of(quota(random, sides, true))),
                Map.of("quotas", List.of(quota(random, sides, true), quota(random, sides, false))),
                Map.of("fixedProperty", "pin"),
                Map.of("fixedProperty", "pins"),
                Map.of("togetherProperty", "home"),
                Map.of("minNeighbours", 1 + random.nextInt(2), "neighbourDirection", direction),
                Map.of(
                        "minNeighbours",
                        List.of(0.1, 0.3, 0.5, 0.75).get(random.nextInt(4)),
                        "neighbourDirection",
                        direction),
                Map.of("connected", true),
                Map.of("seedProperty", "seed", "maxMoves", random.nextInt(nodeCount / 2 + 1)),
                Map.of(
                        "seedProperty",
                        "seed",
                        "maxMoves",
                        random.nextInt(nodeCount + 1),
                        "moveWeightProperty",
                        "bytes"),
                Map.of("maxCut", random.nextInt(4 * nodeCount) / 2.0));
        Map<String, Object> config = new HashMap<>();
        choices.stream().filter(unused -> random.nextInt(rarity) == 0).forEach(config::putAll);
        config.put("epsilon", List.of(0.0, 0.25, 0.5).get(random.nextInt(3)));
        config.put("widen", random.nextInt(3) == 0);
        config.put("effort", "fast");
        return config;
    }

    /** Of two quotas only one has a minimum, so that an entry of a conflict tells which one it is about. */
    private static Map<String, Object> quota(RandomGenerator random, int sides, boolean hasMin) {
        Map<String, Object> quota = new HashMap<>(Map.of("property", random.nextBoolean() ? "colour" : "need"));
        if (random.nextInt(3) > 0) {
            quota.put("value", 0);
        }
        if (hasMin) {
            quota.put(
                    "min",
                    random.nextBoolean()
                            ? 1 + random.nextInt(2)
                            : random.ints(sides, 1, 3).boxed().toList());
            quota.put("orNone", random.nextInt(3) > 0);
        }
        if (!hasMin || random.nextBoolean()) {
            quota.put("max", random.ints(sides, hasMin ? 2 : 0, 5).boxed().toList());
        }
        return quota;
    }
}
