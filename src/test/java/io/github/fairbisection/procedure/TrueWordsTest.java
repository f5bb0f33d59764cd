package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.procedure.config.Keys;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** What a message says is true, and what it advises works. */
class TrueWordsTest extends ProcedureTestBase {
    private static final String NODES = "'Person', 'KNOWS', null";

    @Test
    void aRefutedMaxCutLeavesItsLowerBound() {
        ring("[1, 1, 1, 1, 1, 1]");

        Record row = stats(NODES + ", {maxCut: 1, method: 'exact'}");

        assertThat(row.asMap()).containsEntry("status", "INFEASIBLE").containsEntry("lowerBound", 2L);
    }

    @Test
    void theAdvisedMaxCutIsInTheStoredWeights() {
        ring();
        db.run(
                "MATCH (a)-[r]->(b) SET r.w = CASE WHEN r.id % 4 = 0 THEN 0.1 ELSE 1000.1 END CREATE (a)-[:KNOWS {w: 0.1}]->(b)");
        String call = NODES + ", {relationshipWeightProperty: 'w', maxCut: %s}";

        assertThat(warnings(stats(call.formatted(0)))).contains("cuts 0.4: raise `maxCut` to that");
        assertThat(stats(call.formatted(0.4)).get("cut").asDouble()).isEqualTo(0.4);
    }

    @Test
    void widenIsAdvisedAloneOnlyIfItsSplitFitsMaxCut() {
        ring("[1, 1, 1]");
        String call = NODES + ", {apart: COLLECT {MATCH (a {id: 0}), (b {id: 1}) RETURN [a, b]}, minSize: 2, %s}";

        assertThat(warnings(stats(call.formatted("maxCut: 1")))).contains("With `widen: true` and without `maxCut`");
        assertThat(warnings(stats(call.formatted("maxCut: 1, widen: true"))))
                .contains("Without `maxCut`")
                .doesNotContain("`widen");
        assertThat(warnings(stats(call.formatted("maxCut: 2")))).contains("With `widen: true` the call");
        assertThat(stats(call.formatted("maxCut: 2, widen: true")).get("status").asString())
                .isEqualTo("WIDENED");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"balanceDegree: 1", "epsilon: 0.5", "maxSize: 900", "minNeighbours: 1, balanceDegree: true"})
    void noWarningAdvisesAKeyThatIsSetOrWouldNotHelp(String keys) {
        int[] sources =
                IntStream.range(0, 2500).map(i -> i < 2000 ? i % 500 : i - 1500).toArray();
        int[] targets = IntStream.range(0, 2500)
                .map(i -> i < 2000 ? (i + 1 + i / 500) % 500 : i - 2000)
                .toArray();
        db.load("Person", 1000, id -> Map.of("half", id / 500), "KNOWS", sources, targets);

        String warnings = warnings(db.single("CALL fair.audit(" + NODES + ", 'half', {" + keys + "})"));

        assertThat(warnings).contains("mean degrees", "none on their own side").doesNotContain("balanceDegree");
        assertThat(warnings.contains("minNeighbours")).isNotEqualTo(keys.contains("minNeighbours"));
    }

    /** Three times 0.1 is above 0.3 as a float, but not in the solvers' rounded units. */
    @Test
    void widenIsNotPromisedWhereOnlyTheRoundedCutFits() {
        ring("range(0, 9)");
        db.run("MATCH (a)-[r]->(b) SET r.w = [0.1, 0, 0.1, 0, 0.1, 0, 1000.1, 0, 1000.1, 0][r.id]");

        assertThat(warnings(stats(NODES + ", {relationshipWeightProperty: 'w', minSize: 6, maxCut: 0.3,"
                        + " apart: COLLECT {MATCH ()-[r {w: 0.1}]->() RETURN r}}")))
                .contains("With `widen: true` and without `maxCut`");
    }

    @Test
    void theEndsOfAWindowAreNotRoundedPastEachOther() {
        ring("[1730, 1730, 1730, 1730, 1731, 1731, 1731, 1731]");
        String call = "CALL fair.partition.stats(" + NODES + ", 8, {balanceSums: {gender: %s}, widen: %s})";

        assertThat(warnings(db.single(call.formatted(0, false)))).contains("must be exactly 1,730.5 on each side");
        assertThat(warnings(db.single(call.formatted(0.0001, false)))).contains("from 1,730.3 to 1,730.7");
        assertThat(warnings(db.single(call.formatted(0, true))))
                .containsPattern("is 1,730 but should be at least 1,730.5|is 1,731 but should be at most 1,730.5")
                .doesNotContain("least 1,731", "most 1,730;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1  | It cuts a weight of 3 out of 3
        0  | It cuts a weight of 0 out of 0
        -1 | Its cut is 0, counting each negative relationship
        """)
    void sidesOfOneNodeStillHaveACut(int weight, String words) {
        ring("[1, 2, 3]");
        db.run("MATCH ()-[r]->() SET r.w = " + weight);
        String keys = ", {relationshipWeightProperty: 'w'})";

        assertThat(summary(db.single("CALL fair.partition(" + NODES + ", 3" + keys)))
                .contains(words);
        assertThat(summary(db.single("CALL fair.audit(" + NODES + ", 'id'" + keys)))
                .contains(words);
        assertThat(summary(stats("'Person', [], null"))).contains("nothing to cut");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        false | nodeWeightProperty: 'load', epsilon: 0.5
        false | fixedProperty: 'allowed'
        false | apart: 'KNOWS', minSize: 1
        false | seedProperty: 'half', maxMoves: 0
        false | togetherProperty: 'gender'
        true  | togetherProperty: 'half'
        true  | minNeighbours: 1
        true  | balanceSums: 'id'
        """)
    void aRandomSplitIsQuotedOnlyWhereItIsAFairComparison(boolean isQuoted, String keys) {
        ring();
        set("load", "[7, 1, 1, 1, 1, 1, 1, 1]");
        set("allowed", "[[0], [1], [0, 1]]");
        set("half", "[0, 0, 0, 0, 1, 1, 1, 1]");

        Record row = stats(NODES + ", {" + keys + "}");

        assertThat(summary(row)).contains("It cuts");
        assertThat(summary(row).contains("random split")).isEqualTo(isQuoted);
        assertThat(row.get("randomCut").asDouble()).isPositive();
    }

    @Test
    void everyGroupThatIsTooSmallForItsQuotaIsNamedWithItsNodes() {
        ring("['pt', 'pt', 'pt', 'pt', 'PT', 'es', 'de', 'pt']");
        set("name", "['a', 'b', 'c', 'd', 'Ana', 'Bea', 'Cem', 'h']");
        String call = NODES + ", {quotas: [{property: 'gender', min: 2, orNone: true}]}";

        assertRefused(
                "CALL fair.bisection(" + call + ")",
                "gender = 'PT' (only Person 'Ana'",
                "gender = 'es' (only Person 'Bea'",
                "gender = 'de' (only Person 'Cem'",
                "look alike");
        assertThat(stats(call)
                        .get("conflict")
                        .get(0)
                        .get("nodes")
                        .asList(node -> node.get("name").asString()))
                .singleElement()
                .isIn("Ana", "Bea", "Cem");
    }

    @Test
    void aConflictOfPinsAndMovesNamesBothKeys() {
        ring();
        set("old", "[0, 0, 0, 0, 1, 1, 1, 1]");
        set("pin", "[1, 1]");

        assertRefused(
                "CALL fair.bisection(" + NODES + ", {seedProperty: 'old', maxMoves: 2, fixedProperty: 'pin'})",
                "`maxMoves`",
                "`fixedProperty`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour", "weight", "k", "maxIterations", "vwgt", "orientation", "mutateProperty"})
    void aProcedureAdvisesOnlyKeysThatItTakes(String key) {
        ring();

        assertThat(assertRefused("CALL fair.draw('Person', 'KNOWS', 'gender', {" + key + ": 'gender'})", key))
                .endsWith("The keys are " + Keys.OF_DRAW + ".");
        assertThat(assertRefused("CALL fair.decomposition('Person', 'KNOWS', 2, {" + key + ": 'gender'})", key))
                .endsWith("The keys are " + Keys.OF_DECOMPOSITION + ".");
    }

    private static String summary(Record row) {
        return String.join(" ", row.get("summary").asList(Value::asString));
    }
}
