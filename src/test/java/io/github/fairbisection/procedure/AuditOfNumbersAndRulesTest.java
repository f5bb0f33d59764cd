package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** How numbers and rules are read and judged, on a ring of eight that is split into 0 to 3 and 4 to 7. */
class AuditOfNumbersAndRulesTest extends ProcedureTestBase {
    @BeforeEach
    void storeSplitRing() {
        ring();
        db.run("MATCH (p:Person) SET p.side = p.id / 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        balanceSums: 'x'                                    | sum    | 13.58, 13.58 | 14.42, 14.42
        balanceSums: ['x'], epsilon: 0.1                    | sum    | 12.6, 12.6   | 15.4, 15.4
        balanceSums: {x: 0.5}, epsilon: 0.1, shares: [1, 3] | sum    | 3.5, 10.5    | 10.5, 31.5
        balanceSums: {x: 2}, targets: {f: 1}                | sum    | 0, 0         | 42, 42
        nodeWeightProperty: 'x', balanceSums: {x: 0}        | sum    | 14, 14       | 14, 14
        nodeWeightProperty: 'x', minSize: [5.5, 20]         | sum    | 5.5, 20      | 28, 28
        nodeWeightProperty: 'x', maxSize: 22                | sum    | 0, 0         | 22, 22
        balanceDegree: true                                 | degree | 7.76, 7.76   | 8.24, 8.24
        balanceDegree: 0.25                                 | degree | 6, 6         | 10, 10
        balanceMeans: 'side'                                | mean   | 0.475, 0.475 | 0.525, 0.525
        balanceMeans: {side: 2}                             | mean   | -0.5, -0.5   | 1.5, 1.5
        """)
    void theWindowsAreThoseOfTheManual(String config, String kind, String min, String max) {
        set("x", "range(0, 7)");
        Value balances = audit(config).get("balances");
        assertThat(balances.size()).isOne();
        assertThat(balances.get(0).get("kind").asString()).isEqualTo(kind);
        assertThat(doubles(balances.get(0).get("min"))).containsExactly(doubles(min), within(1e-12));
        assertThat(doubles(balances.get(0).get("max"))).containsExactly(doubles(max), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [0, 0, 0, 0, 0, 0, 0, 0]                                 | true
        [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1]                                | true
        [0.1, 0.2, 0.3, 1e12, 1e12, 0.3, 0.2, 0.1]              | true
        [0.1, 0.2, 0.3, 1e12, 1e12, 0.3, 0.2, 0.101]            | false
        [1152921504606846977, 0, 0, 0, 1152921504606846976, 1, 0, 0] | true
        [1152921504606846977, 0, 0, 0, 1152921504606846976, 0, 0, 0] | false
        """)
    void sumsAreExact(String values, boolean fair) {
        set("x", values);
        assertThat(audit("balanceSums: {x: 0}").get("fair").asBoolean()).isEqualTo(fair);
    }

    @Test
    void aMissingNumberIsZeroInASumAndLeftOutOfAMean() {
        set("x", "[2, 4, null, null, null, null, null, null]");
        Record audit = audit("balanceSums: 'x', balanceMeans: 'x'");
        assertThat(audit.get("balances").asList(balance -> balance.get("values").asList()))
                .containsExactly(List.of(6L, 0L), Arrays.asList(3.0, null));
        assertThat(kinds(audit)).containsExactly("sum", "sum");
        assertThat(audit.get("violations").get(0).asMap())
                .containsAllEntriesOf(Map.of("property", "x", "side", 0L, "count", 6L));
        assertThat(warnings(audit)).contains("absent on 6 nodes; each counts as 0", "the means leave them out");
        assertRefused(call("balanceMeans: 'x', missing: 'error'"), "absent on 6 nodes", "Person 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        '3'                 | but is '3'
        0.0 / 0.0           | but is NaN
        1.0 / 0.0           | but is Infinity
        -1                  | of at least 0, but is -1
        [1]                 | but is [1]
        4611686018427387904 | at most 2^62
        """)
    void aBadNumberNamesItsNode(String value, String words) {
        set("x", "[1, 1, " + value + ", 1, 1, 1, 1, 1]");
        assertRefused(call("nodeWeightProperty: 'x'"), "`nodeWeightProperty` 'x'", words, "Person 2");
    }

    @Test
    void sizesAndWeightsReplaceTheWindowOnAllNodesAlone() {
        set("side", "[0, 0, 1, 1, 1, 1, 1, 1]");
        set("x", "[3, 3, 1, 1, 1, 1, 1, 1]");
        for (String config : List.of("minSize: 2", "maxSize: [2, 6.5]", "nodeWeightProperty: 'x'")) {
            assertThat(audit(config)
                            .get("violations")
                            .asList(violation -> violation.get("property").asString()))
                    .hasSize(4)
                    .containsOnly("gender");
        }
        assertThat(audit("minSize: 2.5").get("violationCount").asInt()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        together: 'KNOWS'                                  | [[0, 7], [3, 4]]
        apart: [[p[0], p[1]], [p[1], p[0]], [p[0], p[5]]]  | [[0, 1]]
        apart: [[p[2], p[2]]]                              | [[2, 2]]
        togetherProperty: 'x'                              | [[1, 6]]
        minNeighbours: 1                                   | []
        minNeighbours: 5                                   | [[0], [3], [4], [7]]
        minNeighbours: 1, neighbourDirection: 'outgoing'   | [[3], [7]]
        minNeighbours: 1, neighbourDirection: 'incoming'   | [[0], [4]]
        connected: true                                    | []
        maxMoves: 2, seedProperty: 'old'                   | []
        maxMoves: 1, seedProperty: 'old'                   | [[1, 5]]
        fixedProperty: 'pin'                               | [[2]]
        """)
    void eachBrokenRuleIsListedWithItsNodes(String config, String nodes) {
        set("x", "['a', 'b', 'b', '', '', null, 'b', 'c']");
        set("old", "[0, 1, 0, 2, null, 0, 1, 1]");
        set("pin", "[0, null, 1]");
        Record audit = audit(config);
        assertThat(nodesOfViolations(audit)).hasToString(nodes);
        assertThat(kinds(audit)).allMatch(config::startsWith);
        assertThat(audit.get("fair").asBoolean()).isEqualTo(nodes.equals("[]"));
    }

    @Test
    void aSideInPiecesIsShownByANodeOfEach() {
        set("side", "[0, 0, 1, 1, 0, 0, 1, 1]");
        Record audit = audit("connected: true");
        assertThat(nodesOfViolations(audit)).containsExactly(List.of(0, 4), List.of(2, 6));
        assertThat(kinds(audit("maxCut: 3"))).containsExactly("maxCut");
    }

    @Test
    void aRuleWhoseOtherEndIsNotSelectedIsIgnoredWithAWarning() {
        db.run("MATCH (p:Person {id: 0}) CREATE (p)-[:AVOIDS]->(:Teacher), (p)<-[:AVOIDS]-(:Teacher)");
        Record audit = audit("apart: 'AVOIDS'");
        assertThat(audit.get("fair").asBoolean()).isTrue();
        assertThat(warnings(audit)).contains("`apart` has 2 pairs whose other end is not selected");
    }

    private String call(String config) {
        return "WITH COLLECT {MATCH (p:Person) RETURN p ORDER BY p.id} AS p CALL fair.audit(" + PEOPLE + ", 'side', {"
                + config + "}) YIELD fair, balances, violationCount, violations, warnings RETURN *";
    }

    private Record audit(String config) {
        return db.single(call(config));
    }

    private static List<String> kinds(Record audit) {
        return audit.get("violations").asList(violation -> violation.get("kind").asString());
    }

    private static List<List<Integer>> nodesOfViolations(Record audit) {
        return audit.get("violations")
                .asList(violation ->
                        violation.get("nodes").asList(node -> node.get("id").asInt()));
    }

    private static double[] doubles(Value list) {
        return list.asList(Value::asDouble).stream().mapToDouble(x -> x).toArray();
    }

    private static double[] doubles(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
