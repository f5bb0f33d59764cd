package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** The columns and the warnings that say who bears the cut. */
class BurdenTest extends ProcedureTestBase {
    private static final int NODES = 60;

    @ParameterizedTest
    @CsvSource({"1, both, 0", "2, outgoing, 0", "3, incoming, 0", "4, both, 1", "5, outgoing, 1"})
    void aloneAndLossEqualARecountInCypher(long seed, String direction, int minNeighbours) {
        storeRandomGraph(seed);
        int alone = 0;
        for (boolean plain : List.of(true, false)) {
            Map<String, Object> config = new HashMap<>(Map.of("neighbourDirection", direction));
            if (!plain) {
                config.putAll(Map.of("via", "Item", "relationshipWeightProperty", "w"));
            }
            Map<String, Object> parameters = Map.of("config", config, "plain", plain, "direction", direction);
            Record split = db.single("CALL fair.partition('Person', '*', 'tags', 3, $config)", parameters);
            assertRecounted(split, parameters);

            db.run("MATCH (p:Person) SET p.fairSide = CASE WHEN p.id % 10 > 0 THEN p.id % 3 END");
            config.put("minNeighbours", minNeighbours);
            Record audit = db.single("CALL fair.audit('Person', '*', 'tags', 'fairSide', $config)", parameters);
            assertRecounted(audit, parameters);
            alone += audit.get("alone").asInt();
        }
        assertThat(alone).isPositive();
    }

    /** Only half of a star's leaves can be with its centre. */
    @Test
    void aSplitThatLeavesManyAloneWarnsUnlessItsSidesAreSmall() {
        db.run("CREATE (c:Person {pin: 'a'}) FOREACH (i IN range(1, 39) | CREATE (c)-[:KNOWS]->(:Person))");

        Record halves =
                db.single("CALL fair.partition.stats('Person', 'KNOWS', null, ['a', 'b'], {fixedProperty: 'pin'})");
        assertThat(halves.get("alone").asInt()).isEqualTo(20);
        assertThat(warnings(halves)).contains("20 nodes (50%)", "all are on side 'b'", "minNeighbours");
        assertThat(warnings(db.single("CALL fair.partition.stats('Person', 'KNOWS', null, 5)")))
                .doesNotContain("minNeighbours");
    }

    @ParameterizedTest
    @CsvSource({"2, false", "3, true"})
    void theWarningStartsAboveTwoInAHundred(int alone, boolean warns) {
        db.run(
                "CREATE (c:Person {side: 0}) FOREACH (i IN range(1, 99) | CREATE (c)-[:KNOWS]->(:Person {side: CASE"
                        + " WHEN i <= $alone THEN 1 ELSE 0 END}))",
                Map.of("alone", alone));

        assertThat(warnings(db.single("CALL fair.audit('Person', 'KNOWS', null, 'side')"))
                        .contains("minNeighbours"))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        connected: true  | 2 sides hold together only through shared items
        minNeighbours: 1 | 8 nodes meet `minNeighbours` only through shared items
        """)
    void aRuleThatHoldsOnlyThroughItemsWarnsIfTheNodesHaveRelationships(String rule, String warning) {
        ring();
        db.run("MATCH (p:Person) MERGE (i:Item {id: p.gender}) CREATE (p)-[:HAS]->(i) SET p.pin = p.id % 2");
        String config = ", null, {via: 'Item', fixedProperty: 'pin', " + rule + "}";

        assertThat(warnings(stats("'Person', '*'" + config))).contains(warning);
        assertThat(warnings(db.single("CALL fair.audit('Person', '*', null, 'pin', {via: 'Item', " + rule + "})")))
                .contains(warning);
        assertThat(warnings(stats("'Person', 'HAS'" + config))).isEmpty();
        set("pin", "[0, 0, 0, 0, 1, 1, 1, 1]");
        assertThat(warnings(stats("'Person', '*'" + config))).isEmpty();
    }

    /** It has loops, parallel relationships, weights of 0, nodes without neighbours, and a colour that is a list. */
    private void storeRandomGraph(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sources = random.ints(80, 0, NODES - 5).toArray();
        int[] targets = random.ints(80, 0, NODES - 5).toArray();
        targets[0] = sources[0];
        sources[1] = targets[2];
        targets[1] = sources[2];
        db.load(
                "Person",
                NODES,
                id -> Map.of(
                        "tags",
                        id == NODES - 1 ? new long[] {9} : new long[] {random.nextInt(2), 2 + random.nextInt(2)}),
                "KNOWS",
                sources,
                targets);
        db.run(
                "MATCH (a)-[r]->(b) SET r.w = (a.id + b.id) % 4 * $unit",
                Map.of("unit", seed % 2 == 0 ? (Object) 1 : (Object) 0.3));
        db.run("MATCH (p:Person) WHERE p.id % 4 = 1 MERGE (i:Item {id: p.id % 7}) CREATE (p)-[:HAS]->(i)");
    }

    private void assertRecounted(Record answer, Map<String, Object> parameters) {
        List<Record> nodes = db.run("""
            MATCH (p:Person) WHERE p.fairSide IS NOT NULL
            WITH p, COLLECT {
                   MATCH (p)-[r:KNOWS]-(q) WHERE q <> p AND q.fairSide IS NOT NULL
                     AND ($direction = 'both' OR (startNode(r) = p) = ($direction = 'outgoing'))
                   RETURN q.fairSide AS side
                   UNION MATCH (p)-[:HAS]->()<-[:HAS]-(q) WHERE NOT $plain AND q.fairSide IS NOT NULL
                   RETURN q.fairSide AS side } AS sides
            OPTIONAL MATCH (p)-[r:KNOWS]-(q) WHERE q <> p AND q.fairSide IS NOT NULL
            WITH p, sides, q, CASE WHEN r IS NULL THEN 0 WHEN $plain THEN 1 ELSE r.w END AS weight
            RETURN p.id, p.fairSide AS side, p.tags AS tags, sides <> [] AND NOT p.fairSide IN sides AS alone,
                   sum(weight) AS total, sum(CASE WHEN q.fairSide <> p.fairSide THEN weight END) AS cut\
            """, parameters);

        assertThat(answer.get("alone").asLong()).isEqualTo(alone(nodes.stream()));
        for (Value side : answer.get("sideStats").values()) {
            assertThat(side.get("alone").asLong())
                    .isEqualTo(
                            alone(nodes.stream().filter(node -> node.get("side").equals(side.get("side")))));
        }
        assertThat(answer.get("groups").size()).isEqualTo(5);
        for (Value group : answer.get("groups").values()) {
            List<Record> members = nodes.stream()
                    .filter(node -> node.get("tags")
                            .asList()
                            .contains(group.get("value").asObject()))
                    .toList();
            assertThat(group.get("alone").asLong()).isEqualTo(alone(members.stream()));
            if (sum(members, "total") == 0) {
                assertThat(group.get("loss").isNull()).isTrue();
            } else {
                assertThat(group.get("loss").asDouble())
                        .isCloseTo(sum(members, "cut") / sum(members, "total"), within(1e-12));
            }
        }
    }

    private static long alone(Stream<Record> nodes) {
        return nodes.filter(node -> node.get("alone").asBoolean()).count();
    }

    private static double sum(List<Record> nodes, String column) {
        return nodes.stream().mapToDouble(node -> node.get(column).asDouble()).sum();
    }
}
