package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.testing.Sweep;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** {@code fair.explain}, against recounts in Cypher and on graphs whose best splits are known. */
class ExplainTest extends ProcedureTestBase {
    /** Counts ties and paths of the types KNOWS and JOINED that are not negative, and returns where the procedure differs. */
    private static final String DIFFERENCES = """
        CALL fair.explain('Person', ['KNOWS', 'JOINED'], null, 'side', $config) YIELD node, side, ties, distance, firmness
        WITH *, COLLECT {
          MATCH (node)-[r:KNOWS]-(other) WHERE other <> node AND other.side IS NOT NULL AND coalesce(r.w, 1) >= 0
          WITH toString(other.side) AS key, sum(coalesce(r.w, 1)) AS weight RETURN [key, weight] ORDER BY key
        } AS counted, COLLECT {
          MATCH (other:Person) WHERE other.side <> node.side
          MATCH path = shortestPath((node)-[*]-(other)) WHERE all(r IN relationships(path) WHERE coalesce(r.w, 1) >= 0)
          RETURN min(length(path))
        }[0] AS walked
        WITH *, COLLECT { UNWIND keys(ties) AS key RETURN [key, ties[key]] ORDER BY key } AS listed
        RETURN count(*) AS rows, max(distance) AS farthest, collect(CASE
          WHEN listed <> counted OR coalesce(distance, 0) <> coalesce(walked, 0) OR side <> node.side OR firmness IS NOT NULL
          THEN [node.id, listed, counted, distance, walked] END) AS differences\
        """;

    @Test
    void tiesAndDistancesEqualARecount() {
        int farthest = 0;
        for (int seed = 0; seed < Sweep.cases(12); seed++) {
            db.clear();
            SplittableRandom random = new SplittableRandom(seed);
            List<?> values = List.of(List.of(0, 1, 2), List.of("a", "b`", "c"), List.of(0.5, true, "x"))
                    .get(seed % 3);
            int[] sources = random.ints(50, 0, 40).toArray();
            int[] targets = IntStream.of(sources)
                    .map(from -> (from + random.nextInt(4)) % 40)
                    .toArray();
            db.load(
                    "Person",
                    40,
                    id -> id % 7 == 3 ? Map.of() : Map.of("side", values.get(id / 14)),
                    Map.of("KNOWS", new int[][] {sources, targets}, "JOINED", new int[][] {{}, {}}));
            Map<String, Object> config = new HashMap<>();
            if (seed % 4 > 0) {
                db.run(
                        "MATCH (a)-[r]->(b) SET r.w = ((a.id + 2 * b.id) % 7 - 1) * $unit",
                        Map.of("unit", seed % 2 == 0 ? (Number) 0.25 : (Number) 3));
                config.put("relationshipWeightProperty", "w");
            }
            if (seed % 5 < 2) {
                db.run("MATCH (p:Person) WHERE p.id % 6 = 0 MERGE (c:Club {id: p.id % 24}) CREATE (p)-[:JOINED]->(c)");
                config.put("via", "Club");
            }
            Record row = db.single(DIFFERENCES, Map.of("config", config));
            assertThat(row.get("differences").asList()).as("seed " + seed).isEmpty();
            assertThat(row.get("rows").asInt()).isEqualTo(34);
            farthest = Math.max(farthest, row.get("farthest", 0));
        }
        assertThat(farthest).isGreaterThan(3);
    }

    @Test
    void theRowShowsTheStoredValuesAndTellsThemApart() {
        ring();
        set("side", "[1, 1, 1, '1', '1', [1, 2], 'late', null]");
        List<Record> rows = explain("'side', {sides: [1, '1', [1, 2]]}");
        assertThat(rows.get(0).keys()).containsExactly("node", "side", "ties", "distance", "firmness");
        assertThat(rows)
                .map(row -> row.get("ties").asMap())
                .containsExactly(
                        Map.of("1", 1L),
                        Map.of("1", 2L),
                        Map.of("1", 1L, "'1'", 1L),
                        Map.of("1", 1L, "'1'", 1L),
                        Map.of("'1'", 1L, "[1, 2]", 1L),
                        Map.of("'1'", 1L));
        assertThat(rows).map(row -> row.get("distance").asInt()).containsExactly(3, 2, 1, 1, 1, 1);
    }

    /** Person 0 has the same ties to the first two cliques, and room on either's side. */
    @ParameterizedTest
    @ValueSource(strings = {"2, 6, 'default'", "2, 60, 'default'", "4, 6, 'fast'", "4, 60, 'fast'"})
    void cliquesAreFirmAndANodeBetweenTwoIsATossUp(String sidesSizeAndEffort) {
        Value asked = db.single("RETURN [" + sidesSizeAndEffort + "]").get(0);
        cliques(asked.get(0).asInt(), asked.get(1).asInt());
        List<Double> firmness = firmness("{runs: 100, effort: " + asked.get(2) + "}");
        assertThat(firmness.get(0)).isBetween(0.3, 0.7);
        assertThat(firmness.subList(1, firmness.size())).containsOnly(1.0);
    }

    @Test
    void newSplitsMeetTheDemandsButDoNotStartFromTheSeed() {
        cliques(2, 6);
        assertThat(firmness("{runs: 40, seedProperty: 'side'}").get(0)).isBetween(0.2, 0.8);
        assertThat(firmness("{runs: 10, seedProperty: 'side', maxMoves: 0}")).containsOnly(1.0);
        // The pins fix the sides' numbers, so no matching may hide that the stored split has them the other way round.
        db.run("MATCH (p:Person {id: 3}) SET p.pin = 1");
        assertThat(firmness("{runs: 10, fixedProperty: 'pin'}").subList(1, 13)).containsOnly(0.0);
    }

    @Test
    void nodesWithoutASideTakeNoPartInTheNewSplits() {
        cliques(3, 6);
        assertThat(firmness("{runs: 10, sides: [1, 2]}")).hasSize(12).containsOnly(1.0);
    }

    @Test
    void theSeedRepeatsTheRowsAndTheTimeLimitEndsTheRuns() {
        network(400, 1);
        db.run("CALL fair.partition(" + PEOPLE + ", 4, {writeProperty: 'side', effort: 'fast'})");
        List<Double> first = firmness("{runs: 4, effort: 'fast', concurrency: 1}");
        assertThat(first)
                .isEqualTo(firmness("{runs: 4, effort: 'fast', concurrency: 2}"))
                .isNotEqualTo(firmness("{runs: 4, effort: 'fast', randomSeed: 1}"));
        assertThat(firmness("{runs: 1000000000, timeLimitSeconds: 0.2}"))
                .hasSize(400)
                .allMatch(part -> 0 <= part && part <= 1);
    }

    @Test
    void itWorksBetweenAWriteAndALaterOne() {
        ring();
        db.run("CALL fair.bisection(" + PEOPLE + ") YIELD cut CALL fair.explain(" + PEOPLE
                + ", 'fairSide') YIELD node, side, ties SET node.own = ties[toString(side)], node.fairSide = null");
        assertThat(stored("own")).containsExactlyInAnyOrder(1L, 1L, 1L, 1L, 2L, 2L, 2L, 2L);
    }

    @Test
    void badInputGetsTheUsualErrors() {
        cliques(2, 3);
        assertRefused("CALL fair.explain(" + PEOPLE + ", 'sides')", "`sideProperty`", "'side'");
        assertRefused("CALL fair.explain('Person', 'KNOWS', 'gendr', 'side')", "'gender'");
        assertRefused("CALL fair.explain(" + PEOPLE + ", 'side', {runs: -1})", "`runs`");
        assertRefused("CALL fair.explain(" + PEOPLE + ", 'side', {method: 'exact'})", "does not apply");
        assertRefused(
                "CALL fair.explain(" + PEOPLE + ", 'side', {runs: 1000000000, maxCut: 0})",
                "INFEASIBLE",
                "Leave out `runs`");
        assertThat(explain("'side', {maxCut: 0}")).hasSize(7);
    }

    /** Stores a clique on each side, and on side 0 also person 0, who knows one member of the first two. */
    private void cliques(int sides, int size) {
        db.run("""
            CREATE (between:Person {id: 0, side: 0, gender: 'f'})
            WITH between UNWIND range(0, $sides - 1) AS side
            CALL (between, side) {
              UNWIND range(1, $size) AS i CREATE (p:Person {id: side * $size + i, side: side, gender: 'f'})
              FOREACH (tied IN [1][..toInteger(i = 1 AND side < 2)] | CREATE (between)-[:KNOWS]->(p))
              WITH collect(p) AS members UNWIND members AS a UNWIND members AS b
              WITH a, b WHERE a.id < b.id CREATE (a)-[:KNOWS]->(b)
            }""", Map.of("sides", sides, "size", size));
    }

    private List<Record> explain(String rest) {
        return db.run("CALL fair.explain(" + PEOPLE + ", " + rest + ") YIELD node, side, ties, distance, firmness"
                + " RETURN node, side, ties, distance, firmness ORDER BY node.id");
    }

    private List<Double> firmness(String config) {
        return explain("'side', " + config).stream()
                .map(row -> row.get("firmness").asDouble())
                .toList();
    }
}
