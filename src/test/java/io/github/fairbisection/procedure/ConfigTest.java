package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.procedure.config.Keys;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** The keys of {@code config}, and the signatures that users see. */
class ConfigTest extends ProcedureTestBase {
    private static final List<String> SUMMARY = List.of(
            "status",
            "method",
            "cut",
            "lowerBound",
            "nodeCount",
            "relationshipCount",
            "sideSizes",
            "groupCount",
            "groups",
            "warnings",
            "preProcessingMillis",
            "computeMillis",
            "configuration",
            "gap",
            "randomCut",
            "sideStats",
            "balances",
            "moved",
            "violationCount",
            "violations",
            "summary",
            "alone",
            "conflict");

    @BeforeEach
    void storeRing() {
        ring();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        epsilon: 5                    | from 0 up to but not including 1, but is 5
        epsilon: 1.0                  | from 0 up to but not including 1, but is 1.0
        epsilon: -0.1                 | from 0 up to but not including 1, but is -0.1
        epsilon: '0.1'                | from 0 up to but not including 1, but is '0.1'
        epsilon: 0.0 / 0.0            | but is NaN
        epsilom: 0.1                  | Did you mean `epsilon`?
        seed: 1                       | Did you mean `randomSeed`?
        weightProperty: 'id'          | Did you mean `relationshipWeightProperty`?
        nodeLabels: ['Person']        | the argument `nodes`
        tolerance: 0.1                | `effort`
        ufactor: 30                   | `epsilon`
        jobId: 'a'                    | SHOW TRANSACTIONS
        sizeProperty: 'id'            | unknown key. The keys are epsilon,
        epsilon: 0, EPSILON: 0        | twice
        sides: 3                      | fair.partition
        lowDepth: true                | does not apply
        shares: [1, 1, 1]             | a list of 2 numbers above 0
        shares: [1, 0]                | 0 at index 1
        shares: ['80%', '20%']        | '80%' at index 0
        shares: 0.8                   | but is 0.8
        maxCut: -1                    | at least 0, but is -1
        method: 'metis'               | 'auto', 'multilevel', 'exact', 'decomposition'
        effort: 3                     | 'fast', 'default', 'strong'
        missing: 'drop'               | 'group', 'ignore', 'error'
        intersect: 'true'             | true or false
        timeLimitSeconds: 0           | above 0, but is 0
        randomSeed: 0.5               | an integer, but is 0.5
        concurrency: 0                | at least 1, but is 0
        writeProperty: ''             | the name of a property
        writeProperty: 'gender'       | so is `colour`
        fixedProperty: 'fairSide'     | so is `fixedProperty`
        fixedProperty: 'pinn'         | no selected node has
        targets: {f: 5}               | from 0 to 4
        targets: {F: 1}               | matches no group. Use one of 'f', 'm'
        targets: {f: 0.5}             | an integer of at least 0
        targets: [['f', 1], ['f', 2]] | twice
        balanceSums: 3                | a property, a list of properties, or a map
        balanceSums: ['id', 3]        | 3 at index 1
        balanceSums: {id: -0.1}       | a tolerance of at least 0
        balanceSums: 'idd'            | no selected node has
        balanceSums: 'fairSide'       | so is `balanceSums`
        balanceMeans: 'gender'        | Convert text with toFloat()
        balanceDegree: 'yes'          | true, false or a tolerance
        nodeWeightProperty: ['id']    | the name of a property
        minSize: [1, 2, 3]            | a list of 2
        maxSize: [4, -1]              | -1 at index 1
        minSize: 5, maxSize: [6, 4]   | for side 1, which is above its `maxSize` of 4
        minPerGroup: 0.5              | an integer of at least 0
        together: 'KNOWZ'             | Did you mean 'KNOWS'?
        apart: [1, 2]                 | a list of relationships
        togetherProperty: 'fairSide'  | so is `togetherProperty`
        minNeighbours: -1             | an integer of at least 0
        neighbourDirection: 'out'     | 'both', 'outgoing', 'incoming'
        connected: 1                  | true or false
        maxMoves: 3                   | needs `seedProperty`
        via: 'Person'                 | both select Person 0
        via: 7                        | a label, a list of labels
        viaWeightProperty: 'id'       | needs `via`
        widen: 'yes'                  | true or false
        targets: [2, 2]               | 2 at index 0
        """)
    void aWrongKeyOrValueIsNamedWithItsRemedy(String entry, String remedy) {
        String key = entry.substring(0, entry.indexOf(':'));
        assertThat(assertRefused("CALL fair.bisection(" + PEOPLE + ", {" + entry + "})", remedy))
                .containsIgnoringCase(key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "65537", "['a']", "2.5", "'4'", "null"})
    void theSidesHaveARange(String sides) {
        assertRefused(
                "CALL fair.partition(" + PEOPLE + ", " + sides + ")", "`sides`", "from 2 to 65536", "but is " + sides);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "stats", "estimate"})
    void onlyTheWriteTakesAWriteProperty(String mode) {
        assertRefused(
                "CALL fair.bisection." + mode + "(" + PEOPLE + ", {writeProperty: 'x'})",
                "writeProperty",
                "does not apply");
    }

    @Test
    void wholeFloatsAreIntegersAndCaseAndNullsDoNotMatter() {
        Record summary = db.single("CALL fair.partition.stats(" + PEOPLE
                + ", 4.0, {MAXCUT: 10.0, randomseed: 7.0, Method: 'EXACT', concurrency: 1.0, epsilon: null,"
                + " writeProperty: null})");
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsExactly(2, 2, 2, 2);
        assertThat(summary.get("configuration").asMap())
                .containsAllEntriesOf(Map.of(
                        "maxCut",
                        10L,
                        "randomSeed",
                        7L,
                        "method",
                        "exact",
                        "concurrency",
                        1L,
                        "epsilon",
                        0.0,
                        "timeLimitSeconds",
                        60L))
                .doesNotContainKey("writeProperty");
    }

    @Test
    void theConfigurationHoldsEveryKeyAndCanBePassedBack() {
        Record first = write(PEOPLE + ", null");
        Value configuration = first.get("configuration");
        assertThat(configuration.asMap())
                .hasSize(Keys.names(Keys.OF_WRITE).size())
                .containsAllEntriesOf(Map.of(
                        "method",
                        "auto",
                        "effort",
                        "default",
                        "missing",
                        "group",
                        "writeProperty",
                        "fairSide",
                        "intersect",
                        false))
                .containsEntry("timeLimitSeconds", null);
        Record second = db.single("CALL fair.bisection(" + PEOPLE + ", $config)", Map.of("config", configuration));
        assertThat(second.get("configuration")).isEqualTo(configuration);
        assertThat(second.get("nodePropertiesWritten").asLong()).isZero();
    }

    @Test
    void theColumnsKeepTheirNames() {
        assertThat(stats(PEOPLE).keys()).containsExactlyInAnyOrderElementsOf(SUMMARY);
        assertThat(write(PEOPLE).keys())
                .containsAll(SUMMARY)
                .contains("writeMillis", "nodePropertiesWritten")
                .hasSize(SUMMARY.size() + 2);
        assertThat(db.run("CALL fair.partition.stream(" + PEOPLE + ", 3)")
                        .get(0)
                        .keys())
                .containsExactly("node", "side", "name");
        assertThat(db.single("CALL fair.partition.estimate(" + PEOPLE + ", 3)").keys())
                .containsExactly("requiredMemory", "bytesMin", "bytesMax", "nodeCount", "relationshipCount");
    }

    @Test
    void showProceduresDescribesEveryProcedureArgumentAndColumn() {
        List<Record> procedures = db.run("""
            SHOW PROCEDURES YIELD name, mode, description, argumentDescription, returnDescription
            WHERE name STARTS WITH 'fair.'
            RETURN name, mode, [description] + [part IN argumentDescription + returnDescription | part.description] AS texts\
            """);
        assertThat(procedures).hasSize(18).allSatisfy(row -> {
            assertThat(row.get("texts").asList(Value::asString))
                    .allSatisfy(text -> assertThat(text).endsWith("."));
            boolean writes = Set.of(
                            "fair.bisection",
                            "fair.partition",
                            "fair.bisection.write",
                            "fair.partition.write",
                            "fair.experiment")
                    .contains(row.get("name").asString());
            assertThat(row.get("mode").asString()).isEqualTo(writes ? "WRITE" : "READ");
        });
    }

    @Test
    void emptyTargetsWarnThatTheSizesAreFree() {
        assertThat(warnings(stats(PEOPLE + ", {targets: {}}"))).contains("`targets` names no group");
    }

    @Test
    void aMisspeltSeedPropertyGetsTheNearMatch() {
        write(PEOPLE);
        assertThat(warnings(stats(PEOPLE + ", {seedProperty: 'fairside'}"))).contains("cold start", "'fairSide'?");
    }

    @Test
    void epsilonIsAdvisedOnlyWhereItCanFreeANode() {
        db.clear();
        ring("[0, 0, 1, 1, 2, 2, 3, 3]");
        assertThat(warnings(stats(PEOPLE + ", {maxCut: 1}")))
                .contains("`maxCut`")
                .doesNotContain("epsilon");
        assertThat(warnings(stats("'Person', 'KNOWS', null, {maxCut: 1}"))).contains("a larger `epsilon`");
        write(PEOPLE);
        assertThat(warnings(stats("'Person', 'KNOWS', null, {maxCut: 1, fixedProperty: 'fairSide'}")))
                .contains("`maxCut`")
                .doesNotContain("epsilon");
    }
}
