package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Splits under rules, and what is said when the rules leave none. */
class RulesTest extends ProcedureTestBase {
    private static final String WITH_PEOPLE = "WITH COLLECT {MATCH (p:Person) RETURN p ORDER BY p.id} AS p ";

    /** Households fill most of one circle, so the paths that join them meet each other and pairs that must be apart. */
    @ParameterizedTest
    @ValueSource(longs = {1, 5})
    void allRulesHoldAtOnceAsCypherCountsThemAndTheConfigurationRepeatsTheCall(long seed) {
        network(240, seed);
        db.run("""
            MATCH (a:Person), (b:Person {id: (a.id + 97) % 240}) WHERE a.id % 20 < 2
            FOREACH (_ IN CASE WHEN a.id % 20 = 0 THEN [1] END | CREATE (a)-[:TWIN]->(b))
            FOREACH (_ IN CASE WHEN a.id % 20 = 1 THEN [1] END | CREATE (a)-[:AVOIDS]->(b))\
            """);
        set("household", "[i IN range(0, 29) | i / 3]");
        Record summary =
                db.single("CALL fair.partition(" + PEOPLE + ", 3, {together: 'TWIN', apart: 'AVOIDS', togetherProperty:"
                        + " 'household', minNeighbours: 1, neighbourDirection: 'outgoing',"
                        + " connected: true})");
        assertThat(db.single("""
            RETURN COUNT {(a)-[:TWIN]->(b) WHERE a.fairSide <> b.fairSide},
                   COUNT {(a)-[:AVOIDS]->(b) WHERE a.fairSide = b.fairSide},
                   COUNT {(a:Person), (b:Person) WHERE a.household = b.household AND a.fairSide <> b.fairSide},
                   COUNT {(a:Person) WHERE NOT EXISTS {(a)-[:KNOWS]->(b) WHERE a <> b AND a.fairSide = b.fairSide}}\
            """).values()).allMatch(broken -> broken.asInt() == 0);
        assertThat(summary.get("sideStats").values())
                .allMatch(side -> side.get("components").asInt() == 1);
        assertThat(db.single(
                                "CALL fair.partition(" + PEOPLE + ", 3, $config)",
                                Map.of("config", summary.get("configuration")))
                        .asMap())
                .containsEntry("nodePropertiesWritten", 0L);
    }

    @Test
    void movesAreCountedAndLimitedAmongTheSidesThatRemain() {
        network(400, 2);
        set("old", "[i IN range(0, 399) | i % 4]");
        Record summary =
                db.single("CALL fair.partition(" + PEOPLE + ", 3, {epsilon: 0.03, seedProperty: 'old', maxMoves: 20})");
        assertThat(summary.get("moved").asInt())
                .isLessThanOrEqualTo(20)
                .isEqualTo(db.single("RETURN COUNT {(p:Person) WHERE p.old < 3 AND p.old <> p.fairSide}")
                        .get(0)
                        .asInt());
    }

    @Test
    void aChainMaySwallowHalfTheGraphButNoMore() {
        ring("[i IN range(0, 199) | 'f']");
        String call = WITH_PEOPLE + "CALL fair.bisection(" + PEOPLE
                + ", {together: [i IN range(1, %d) | [p[2 * i - 2], p[2 * i %% 199]]]}) YIELD cut RETURN cut";
        assertThat(db.single(call.formatted(99)).get(0).asInt()).isEqualTo(200);
        assertRefused(call.formatted(100), "INFEASIBLE", "together", "Person ");
    }

    @Test
    void aLargeHouseholdGetsAFairSplitOrTheCause() {
        ring("[i IN range(0, 39) | i % 2]");
        set("household", "[i IN range(0, 8) | 'Smith']");
        String call = "CALL fair.partition(" + PEOPLE + ", %d, {togetherProperty: 'household'%s})";
        db.run(call.formatted(4, ""));
        assertStoredEvenly(4, "gender");
        assertRefused(call.formatted(5, ""), "INFEASIBLE", "together", "Person ", "widen");

        assertThat(db.single(call.formatted(5, ", widen: true")).get("status").asString())
                .isEqualTo("WIDENED");
        List<Object> sides = stored("fairSide");
        assertThat(sides.subList(0, 9)).containsOnly(sides.get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        together: [[p[2], p[9]]], apart: [[p[9], p[2]]]      | 2 9
        apart: [[p[5], p[5]]]                                | 5
        apart: [[p[2], p[9]], [p[9], p[20]], [p[20], p[2]]]  | 2 9 20
        fixedProperty: 'pin', together: [[p[0], p[1]]]       | 0 1
        fixedProperty: 'pin', apart: [[p[0], p[3]]]          | 0 3
        """)
    void contradictionsNameTheirNodesAndWideningDoesNotHelp(String rules, String ids) {
        ring("[i IN range(0, 99) | i % 2]");
        set("pin", "[0, 1, null, 0]");
        for (String widen : List.of("false", "true")) {
            String message = assertRefused(
                    WITH_PEOPLE + "CALL fair.bisection(" + PEOPLE + ", {" + rules + ", widen: " + widen
                            + "}) YIELD cut RETURN cut",
                    "INFEASIBLE");
            assertThat(ids.split(" ")).allSatisfy(id -> assertThat(message).containsPattern("Person " + id + "\\b"));
        }
    }

    @Test
    void moreComponentsThanSidesCannotBeConnected() {
        ring("[i IN range(0, 59) | 'f']");
        db.run("MATCH ()-[r:KNOWS]->() WHERE r.id % 20 = 0 DELETE r");
        assertRefused("CALL fair.bisection(" + PEOPLE + ", {connected: true})", "INFEASIBLE", "3 components");
        assertThat(db.single("CALL fair.partition.stats(" + PEOPLE + ", 3, {connected: true})")
                        .get("sideSizes")
                        .asList(Value::asInt))
                .containsExactly(20, 20, 20);
    }
}
