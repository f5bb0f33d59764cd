package io.github.fairbisection.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.neo4j.graphdb.GraphDatabaseService;

/** A graph with hubs, many groups and a huge item, and a use of every key on it. Loops that never stop show here. */
public final class Extremes {
    /** The label of the nodes to split. */
    public static final String NODES = "Extreme";

    /** The selections of relationships: a path, a hub that is tied to all, both, and a random graph with the hub. */
    public static final List<List<String>> GRAPHS =
            List.of(List.of("PATH"), List.of("HUB"), List.of("PATH", "HUB"), List.of("RANDOM", "HUB"));

    /** Two groups; a group for each node; groups of two; and groups of every size, with a node that is in all. */
    public static final List<String> COLOURS = List.of("half", "id", "couple", "tags");

    private static final String CREATE = """
        UNWIND range(0, $n - 1) AS id
        CREATE (node:Extreme {
          id: id, half: id % 2, couple: id / 2, weight: 1 + id * 7919 % 100, third: id % 3, crowd: CASE WHEN id % 4 = 0 THEN 0 END,
          tags: CASE id WHEN 0 THEN range(0, toInteger(sqrt($n))) ELSE [toInteger(sqrt(id))] END,
          pin: CASE WHEN id % 10 = 3 THEN id / 10 % 2 END, seed: id * 2 / $n,
                allowed: CASE WHEN id % 3 = 0 THEN [0, 1] END})
        WITH collect(node) AS nodes
        CREATE (everything:ExtremeItem {weight: 3})
        WITH nodes, everything UNWIND range(1, $n - 1) AS id
        WITH everything, id, nodes[id] AS node, nodes[0] AS hub, nodes[id - 1] AS previous,
          nodes[id * 7919 % $n] AS one, nodes[id * id % 104729 % $n] AS other
        CREATE (hub)-[:HUB {weight: 1 + id % 5, liking: id % 5 - 3}]->(node),
                   (previous)-[:PATH {weight: 1 + id % 7, liking: id % 7 - 2}]->(node),
          (node)-[:RANDOM {weight: 2}]->(one), (node)-[:RANDOM {weight: 1000}]->(other), (node)-[:HAS]->(everything)
        FOREACH (unused IN CASE id % 2 WHEN 1 THEN [1] ELSE [] END |
          CREATE (previous)-[:COUPLE]->(node), (hub)-[:HAS]->(item:ExtremeItem {weight: 1})<-[:HAS]-(node))\
        """;

    private Extremes() {}

    public static void store(GraphDatabaseService database, int nodes) {
        database.executeTransactionally(CREATE, Map.of("n", nodes));
    }

    /** Configurations that together use every key which changes the computing, by a short name. */
    public static Map<String, Map<String, Object>> keys(int nodes, int sides) {
        long even = nodes / sides;
        Map<String, Map<String, Object>> keys = new TreeMap<>();
        keys.put("plain", Map.of());
        keys.put("epsilon", Map.of("epsilon", 0.3, "missing", "ignore", "intersect", true));
        keys.put(
                "shares",
                Map.of(
                        "shares",
                        LongStream.range(0, sides)
                                .mapToObj(side -> 1 + side % 3)
                                .toList()));
        keys.put("minPerGroup", Map.of("minPerGroup", 1L, "epsilon", 0.5));
        keys.put("sums", Map.of("balanceSums", "weight"));
        keys.put("means", Map.of("balanceMeans", "weight"));
        keys.put("degree", Map.of("balanceDegree", true));
        keys.put("nodeWeights", Map.of("nodeWeightProperty", "weight"));
        keys.put("sizes", Map.of("minSize", even / 2, "maxSize", 2 * even + 1));
        keys.put("pins", Map.of("fixedProperty", "pin"));
        keys.put("together", Map.of("together", "COUPLE"));
        keys.put("togetherCrowd", Map.of("togetherProperty", "crowd", "minSize", 0L));
        keys.put("apartHub", Map.of("apart", "HUB", "minSize", 1L));
        keys.put("apartRandom", Map.of("apart", List.of("PATH", "COUPLE")));
        keys.put("neighbours", Map.of("minNeighbours", 1L));
        keys.put("chosen", Map.of("minNeighbours", 2L, "neighbourDirection", "outgoing", "epsilon", 0.9));
        keys.put("connected", Map.of("connected", true));
        keys.put("connectedSets", Map.of("connected", true, "togetherProperty", "couple", "minSize", 1L));
        keys.put("seed", Map.of("seedProperty", "seed"));
        keys.put("moves", Map.of("seedProperty", "seed", "maxMoves", nodes - 2 * even));
        keys.put("weights", Map.of("relationshipWeightProperty", "weight"));
        keys.put("items", Map.of("via", "ExtremeItem", "viaWeightProperty", "weight"));
        keys.put("allowed", Map.of("fixedProperty", "allowed", "minSize", 0L));
        keys.put(
                "quotas",
                Map.of(
                        "quotas",
                        List.of(Map.of("property", "tags", "max", 1 + even), Map.of("property", "half", "min", 1L))));
        keys.put("noneOrMore", Map.of("quotas", List.of(Map.of("property", "couple", "min", 2L, "orNone", true))));
        keys.put("negative", Map.of("relationshipWeightProperty", "liking"));
        keys.put(
                "givenNeighbours",
                Map.of("neighbours", List.of("PATH", "RANDOM"), "connected", true, "minNeighbours", 1L));
        keys.put("share", Map.of("minNeighbours", 0.3));
        keys.put(
                "moveWeights",
                Map.of("seedProperty", "seed", "moveWeightProperty", "weight", "maxMoves", 50 * (nodes - even)));
        keys.put("maxCut", Map.of("maxCut", nodes / 2L));
        keys.put("widen", Map.of("widen", true, "balanceSums", Map.of("weight", 0.0)));
        return keys;
    }

    /** The relationships to select for a graph: with {@code via}, those that lead to the items too. */
    public static List<String> relationships(List<String> graph, Map<String, Object> config) {
        List<String> types = new ArrayList<>(graph);
        if (config.containsKey("via")) {
            types.add("HAS");
        }
        return types;
    }
}
