package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;

/** Weights on a ring of eight, where a fair split cuts two opposite relationships. */
class WeightTest extends ProcedureTestBase {
    private static final String WEIGHTED = PEOPLE + ", {relationshipWeightProperty: 'weight'}";

    @BeforeEach
    void storeRing() {
        ring();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        [5, 0, 5, 5, 5, 0, 5, 5]                                   ; 0
        [0, 0, 0, 0, 0, 0, 0, 0]                                   ; 0
        [i IN range(0, 7) | 0.001]                                 ; 0.002
        [9, 9, 0.25, 9, 9, 9, 1, 9]                                ; 1.25
        [9, 9, 2, 9.0, 9, 9, 1, 9]                                 ; 3.0
        [i IN range(0, 7) | 3000000000 + i]                        ; 6000000004
        [i IN range(0, 7) | 100000000000000000 + i]                ; 200000000000000004
        [i IN range(0, 7) | 4.9e-324]                              ; 1.0e-323
        """)
    void sumsAreExactAndKeepTheirType(String weights, String cut) {
        weigh(weights);
        Object expected = db.single("RETURN " + cut).get(0).asObject();
        assertThat(write(WEIGHTED).asMap())
                .containsAllEntriesOf(Map.of("status", "OPTIMAL", "cut", expected, "lowerBound", expected));
        assertThat(db.single("MATCH (a)-[r]->(b) WHERE a.fairSide <> b.fairSide RETURN sum(r.weight)")
                        .get(0)
                        .asNumber()
                        .doubleValue())
                .isEqualTo(((Number) expected).doubleValue());
    }

    @Test
    void aProofForRoundedWeightsIsNotClaimed() {
        weigh("[1e18, 1e-9, 2e-9, 1e18, 1e18, 1e-9, 2e-9, 1e18]");
        Record summary = stats(PEOPLE + ", {relationshipWeightProperty: 'weight', method: 'exact'}");
        assertThat(summary.get("status").asString()).isEqualTo("FEASIBLE");
        assertThat(summary.get("lowerBound").asDouble()).isLessThanOrEqualTo(2e-9);
        assertThat(warnings(summary)).contains("rounded down");
        assertThat(stats(PEOPLE + ", {relationshipWeightProperty: 'weight', maxCut: 1e-9}")
                        .asMap())
                .containsEntry("status", "UNKNOWN")
                .containsEntry("cut", null);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSeedIsNotLostToRounding(int lightest) {
        weigh("[1e18, 2e-9, 2e-9, 1e18, 1e18, 2e-9, 2e-9, 1e18]");
        db.run(
                "MATCH (p:Person)-[r]->() SET p.seed = (p.id + 7 - $i) % 8 / 4 WITH r WHERE r.id % 4 = $i SET r.weight"
                        + " = 1e-9",
                Map.of("i", lightest));
        assertThat(stats(PEOPLE + ", {relationshipWeightProperty: 'weight', seedProperty: 'seed', method: 'exact'}")
                        .asMap())
                .containsEntry("cut", 2e-9);
    }

    @Test
    void maxCutBoundsTheWeight() {
        weigh("[9, 9, 0.25, 9, 9, 9, 1, 9]");
        String config = ", {relationshipWeightProperty: 'weight', method: 'exact', maxCut: %s}";
        assertThat(stats(PEOPLE + config.formatted("1.25")).asMap()).containsEntry("cut", 1.25);
        assertThat(assertRefused("CALL fair.bisection(" + PEOPLE + config.formatted("1.2499") + ")", "maxCut", "1.25"))
                .startsWith("INFEASIBLE");
    }

    @Test
    void anAbsentWeightCountsAsOne() {
        weigh("[5, null, 5, 5, 5, null, 5, null]");
        Record summary = stats(WEIGHTED);
        assertThat(summary.asMap()).containsEntry("cut", 2L);
        assertThat(warnings(summary)).contains("absent on 3 relationships");

        weigh("[]");
        assertRefused("CALL fair.bisection(" + WEIGHTED + ")", "'weight'", "absent on every");
        assertRefused(
                "CALL fair.bisection(" + PEOPLE + ", {relationshipWeightProperty: 'wieght'})",
                "no selected relationship has");
        assertThat(stats("'Person', [], 'gender', {relationshipWeightProperty: 'weight'}")
                        .asMap())
                .containsEntry("cut", 0L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        0.0 / 0.0           | NaN
        1.0 / 0.0           | Infinity
        '3'                 | toFloat
        true                | true
        [1]                 | [1]
        4611686018427387904 | 2^62
        1e300               | 2^62
        """)
    void aBadWeightNamesItsRelationship(String weight, String words) {
        weigh("[1, 1, 1, " + weight + "]");
        String name = "the KNOWS relationship from Person 3 to Person 4";
        assertRefused("CALL fair.bisection(" + WEIGHTED + ")", "'weight'", name, words);
    }

    @Test
    void derivedTiesCarryTheirOwnWeights() {
        String ties = "COLLECT {MATCH (a)-->(b) RETURN CASE a.id % 4 WHEN 0 THEN [a, b] ELSE [a, b, 2.5] END}";
        assertThat(stats("'Person', " + ties + ", 'gender'").asMap()).containsEntry("cut", 2.0);
        assertRefused(
                "CALL fair.bisection('Person', " + ties + ", 'gender', {relationshipWeightProperty: 'id'})",
                "`relationshipWeightProperty`",
                "[node, node, weight]");
        assertRefused(
                "CALL fair.bisection('Person', COLLECT {MATCH (a)-->(b) RETURN [a, b, '2']}, 'gender')", "toFloat");
    }

    private void weigh(String weights) {
        db.run(
                "MATCH ()-[r]->() SET r.weight = $weights[r.id]",
                Map.of("weights", db.single("RETURN " + weights).get(0)));
    }

    /** The ring has a cut of 2 wherever it is parted, and the pairs cross it from side to side. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        stored + [[a, b]]               | null | 3
        [[a, b], [a, b]] + stored       | null | 4
        stored + [[a, b, 0.5]] + stored | null | 2.5
        [[a, b, 5]] + stored            | 'w'  | 25
        """)
    void aListMayMixRelationshipsAndPairs(String list, String weight, double cut) {
        db.run("MATCH (p)-[r]->() SET r.w = 10, p.half = p.id / 4");

        Record audit = db.single("""
            MATCH (a:Person {id: 0}), (b:Person {id: 4})
            WITH a, b, COLLECT { MATCH ()-[r]->() RETURN r } AS stored
            CALL fair.audit('Person', %s, null, 'half', {relationshipWeightProperty: %s}) YIELD cut, warnings
            RETURN cut, warnings\
            """.formatted(list, weight));

        assertThat(audit.get("cut").asDouble()).isEqualTo(cut);
        assertThat(warnings(audit)).isEmpty();
    }

    @Test
    void aListThatMixesNamesWithWhatTheySelectSaysSo() {
        String call = "MATCH (a {id: 0})-[r]->(b) CALL fair.bisection(%s, null) YIELD cut RETURN cut";

        assertRefused(call.formatted("'Person', ['KNOWS', [a, b]]"), "mixes types with relationships or pairs");
        assertRefused(call.formatted("'Person', [r, 'KNOWS']"), "mixes types with relationships or pairs");
        assertRefused(call.formatted("[a, 'Person'], 'KNOWS'"), "mixes labels with nodes");
    }
}
