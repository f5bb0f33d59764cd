package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Calls at the edge of what can be met: sides filled to the brim, the column {@code conflict}, and {@code widen}. */
class NoFairSplitTest extends ProcedureTestBase {
    private static final String NODES = "'Person', 'KNOWS', null";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [100, 0.01]            | 2 | maxSize: 100
        [100, 100, 0.1]        | 3 | maxSize: 100
        [100000.1, 100000.1, 0.01] | 3 | maxSize: 100000.1
        [100, 0.01]            | 2 | minSize: 0.01
        [60, 40, 99.5, 0.01]   | 2 | maxSize: 100
        """)
    void aSideMayBeFilledToTheBrim(String weights, int sides, String size) {
        ring(weights);
        for (String method : List.of("auto", "multilevel", "exact")) {
            Record row = db.single("CALL fair.partition.stats(" + NODES + ", " + sides
                    + ", {nodeWeightProperty: 'gender', method: '" + method + "', " + size + "})");
            assertThat(row.get("status").asString()).isIn("OPTIMAL", "FEASIBLE");
        }
    }

    /** As floats, 0.1 and 0.2 add up to a little more than 0.3. */
    @Test
    void aSideThatPassesItsBrimByLessThanTheRoundingIsRuledOut() {
        ring("[0.1, 0.2, 1000000.0]");
        Record row = stats(NODES + ", {nodeWeightProperty: 'gender', maxSize: [0.3, 1000000]}");
        assertThat(row.get("status").asString()).isEqualTo("INFEASIBLE");
    }

    @Test
    void widenKeepsToMaxCut() {
        ring("[1, 2, 3, 4, 5, 90]");
        db.run("MATCH ()-[r:KNOWS {id: 5}]->() DELETE r");

        Record row = stats(NODES + ", {balanceSums: 'gender', widen: true, maxCut: 1}");

        assertThat(row.get("status").asString()).isEqualTo("WIDENED");
        assertThat(row.get("cut").asLong()).isEqualTo(1);
        assertThat(row.get("conflict").asList()).isEmpty();
    }

    @Test
    void widenStillMakesTheCutSmallWhereOneNodeOutweighsASide() {
        db.run("""
            WITH [7, 9, 8] AS xs, [110, 10, 10, 100, 6, 6, 245, 50, 25] AS ys,
                 [330, 30, 30, 300, 180, 30, 165, 75, 255, 75, 120] AS zs
            UNWIND range(0, 296) AS i
            WITH i % 3 AS x, i / 3 % 9 AS y, i / 27 AS z, xs, ys, zs
            CREATE (:Person {x: x, y: y, z: z, w: xs[x] * ys[y] * zs[z]})\
            """);
        db.run("""
            MATCH (a:Person), (b:Person)
            WHERE [b.x - a.x, b.y - a.y, b.z - a.z] IN [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
            CREATE (a)-[:KNOWS]->(b)\
            """);

        Record row = db.single("CALL fair.partition.stats(" + NODES + ", 64, {nodeWeightProperty: 'w', widen: true})");

        assertThat(row.get("status").asString()).isEqualTo("WIDENED");
        assertThat(row.get("balances").get(0).get("values").asList(Value::asInt))
                .contains(9 * 245 * 330)
                .allMatch(sum -> sum <= 9 * 245 * 330);
        assertThat(row.get("sideSizes").asList(Value::asLong)).doesNotContain(0L);
        assertThat(row.get("cut").asLong()).isLessThanOrEqualTo(392);
    }

    @Test
    void noMovesAtAllGiveTheSplitThatPinsGive() {
        network(1200, 1);
        String call =
                "CALL fair.partition%s('Person', 'KNOWS', 'gender', 10, {balanceDegree: true, epsilon: 0.05, effort:"
                        + " 'fast'%s})";
        db.run(call.formatted("", ", writeProperty: 'old'"));
        db.run("MATCH (p:Person) WHERE p.id % 16 = 0 REMOVE p.old");

        Record seeded = db.single(call.formatted(".stats", ", seedProperty: 'old', maxMoves: 0"));
        Record pinned = db.single(call.formatted(".stats", ", fixedProperty: 'old'"));

        assertThat(seeded.get("moved").asLong()).isZero();
        assertThat(seeded.get("cut").asLong()).isEqualTo(pinned.get("cut").asLong());
    }

    @Test
    void aConflictListsTheCallersDemandsAndWordsThem() {
        db.run("""
            UNWIND range(1, 12) AS i CREATE (p:Pupil {name: 's' + i}) WITH collect(p) AS p
            WITH p[0] AS a, p[1] AS b, p[2] AS c
            CREATE (a)-[:CHOSE]->(b), (b)-[:CHOSE]->(c), (a)-[:AVOIDS]->(c)\
            """);
        String arguments =
                "('Pupil', 'CHOSE', null, 3, {minNeighbours: 1, neighbourDirection: 'outgoing', apart: 'AVOIDS'})";

        List<Record> entries = db.run("CALL fair.partition.stats" + arguments
                + " YIELD conflict UNWIND conflict AS c RETURN c.kind + ' ' + reduce(s = '', n IN c.nodes | s"
                + " + n.name)");

        assertThat(entries.stream().map(row -> row.get(0).asString()))
                .containsExactlyInAnyOrder("minNeighbours s1", "minNeighbours s2", "apart s1s3");
        assertRefused(
                "CALL fair.partition" + arguments,
                "INFEASIBLE",
                "'s1' chose only",
                "must be apart",
                "one of these three");
    }

    @Test
    void aWindowInAConflictHasItsEndsAndItsHeavyNodes() {
        ring("[60, 1, 60, 1, 60, 1, 1, 1]");

        Value entry = stats(NODES + ", {nodeWeightProperty: 'gender', maxSize: 100}")
                .get("conflict")
                .get(0);

        assertThat(entry.get("kind").asString()).isEqualTo("sum");
        assertThat(entry.get("property").asString()).isEqualTo("gender");
        assertThat(entry.get("max").asLong()).isEqualTo(100);
        assertThat(entry.get("nodes").asList(node -> node.get("id").asInt())).containsExactly(0, 2, 4);
    }
}
