package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;

/** Nodes that meet through items: twelve people, of whom each three in a row have bought one item. */
class ItemsTest extends ProcedureTestBase {
    private static final String BUYERS = "'Person', 'BOUGHT', 'gender'";

    @BeforeEach
    void storePurchases() {
        ring("[i IN range(0, 11) | i % 2]");
        db.run("""
            MATCH (p:Person) MERGE (i:Item {id: p.id / 3}) SET i.price = 1 + i.id CREATE (p)-[:BOUGHT]->(i)\
            """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'Person', 'BOUGHT', 'gender', 3, {via: 'Item'}",
                "'Person', 'BOUGHT', 'gender', 3, {via: COLLECT {MATCH (i:Item) RETURN i}}",
                "'Person', COLLECT {MATCH ()-[r:BOUGHT]->() RETURN r}, 'gender', 3, {via: ['Item']}",
                "'Person', COLLECT {MATCH (p)-[:BOUGHT]->(i) RETURN [i, p]}, 'gender', 3, {via: 'Item'}"
            })
    void theCutIsARecountInCypherAndItemsGetNoSide(String arguments) {
        Record summary = db.single("CALL fair.partition(" + arguments + ")");
        assertThat(summary.asMap()).containsAllEntriesOf(Map.of("cut", 2L, "nodeCount", 12L, "relationshipCount", 12L));
        assertThat(db.single("""
            MATCH (p)-[:BOUGHT]->(i:Item) WITH i, count(DISTINCT p.fairSide) - 1 AS cut
            RETURN sum(cut) AS cut, count(i.fairSide) AS written\
            """).asMap()).isEqualTo(Map.of("cut", 2L, "written", 0L));
    }

    @Test
    void anItemOfAllAddsOneAndLoneOrRepeatedItemsAddNothing() {
        db.run("CREATE (:Item), (hit:Item) WITH hit MATCH (p:Person) CREATE (p)<-[:BOUGHT]-(hit),"
                + " (p)-[:BOUGHT]->(:Item)");
        db.run("MATCH (p)-[:BOUGHT]-(i:Item) CREATE (p)-[:BOUGHT]->(i)");
        Record summary = stats(BUYERS + ", {via: 'Item', balanceDegree: 0}");
        assertThat(summary.get("cut").asInt()).isOne();
        assertThat(summary.get("sideStats").get(0).asMap())
                .containsAllEntriesOf(Map.of("meanDegree", 6.0, "boundaryNodes", 6L, "cut", 1L, "components", 1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        0    | widen: null                                                  | 6
        0    | viaWeightProperty: 'price'                                   | 8
        0.25 | viaWeightProperty: 'price'                                   | 8.5
        0    | relationshipWeightProperty: 'id'                             | 22
        0.25 | viaWeightProperty: 'price', relationshipWeightProperty: 'id' | 24.5
        """)
    void eachWeightAppliesToItsOwnKind(String extra, String keys, String cut) {
        db.run("MATCH (i:Item {id: 1}) SET i.price = i.price + " + extra);
        db.run("MATCH ()-[r:BOUGHT]->() SET r.id = 1000");
        set("side", "[0, 0, 0, 0, 1, 2, 1, 1, 1, 1, 1, 1]");
        db.run("MATCH ()-[r:KNOWS {id: 11}]->() SET r.id = 8");
        String config = "{via: 'Item', " + keys;
        assertThat(db.single("CALL fair.audit('Person', '*', null, 'side', " + config + "})")
                        .get("cut"))
                .hasToString(cut);
        assertThat(db.single("CALL fair.partition.stats('Person', '*', null, 3, " + config
                                + ", fixedProperty: 'side', minSize: 1})")
                        .get("cut"))
                .hasToString(cut);
    }

    @Test
    void thoseWhoShareAnItemAreNeighbours() {
        String call = "CALL fair.partition.stats('Person', 'BOUGHT', null, %d, {via: 'Item', %s})";
        assertThat(db.single(call.formatted(4, "connected: true")).asMap()).containsEntry("cut", 0L);
        assertThat(db.single(call.formatted(2, "connected: true")).asMap()).containsEntry("status", "INFEASIBLE");
        assertThat(db.single(call.formatted(3, "minNeighbours: 1")).asMap()).containsEntry("cut", null);
    }

    @Test
    void withoutViaTheWarningNamesTheLabel() {
        assertThat(warnings(stats(BUYERS))).contains("{via: 'Item'}");
        db.run("MATCH (p)-[r:BOUGHT]->(i) DELETE r CREATE (p)<-[:BOUGHT]-(i)");
        assertThat(warnings(stats(BUYERS))).contains("{via: 'Item'}");
    }

    @Test
    void badWeightsOfItemsAreRefused() {
        String call = "CALL fair.partition(" + BUYERS + ", 3, {via: 'Item', viaWeightProperty: 'price'})";
        db.run("MATCH (i:Item {id: 2}) SET i.price = 'n/a'");
        assertRefused(call, "`viaWeightProperty` 'price'", "Item 2");
        db.run("MATCH (i:Item {id: 2}) SET i.price = 3000000000000000000");
        assertRefused(call, "2^62");
    }

    @Test
    void theEstimateCountsTheMemberships() {
        assertThat(db.single("CALL fair.bisection.estimate(" + BUYERS + ", {via: 'Item'})")
                        .asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 12L, "relationshipCount", 12L));
    }
}
