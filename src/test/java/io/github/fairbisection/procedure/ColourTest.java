package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** How the values of properties become groups. */
class ColourTest extends ProcedureTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'a'                | 'b'
        1                  | 9007199254740993
        0.5                | 1.5
        true               | false
        date('2020-01-01') | date('2020-01-02')
        localtime('12:00') | localtime('12:00:00.5')
        duration('P1D')    | duration('PT24H')
        point({x: 1, y: 2}) | point({x: 2, y: 1})
        datetime('2020-01-01T10:00Z') | datetime('2020-01-01T11:00+01:00')
        """)
    void valuesOfAnyTypeAreGroupsThatTargetsCanName(String first, String second) {
        ring("[%1$s, %1$s, %1$s, %1$s, %2$s, %2$s]".formatted(first, second));
        Record summary = write(PEOPLE);
        assertThat(ofGroups(summary, "value"))
                .isEqualTo(db.single("RETURN [" + first + ", " + second + "]")
                        .get(0)
                        .asList());
        assertThat(ofGroups(summary, "counts")).containsExactly(List.of(2L, 2L), List.of(1L, 1L));
        assertStoredEvenly(2, "gender");

        String text = db.single("RETURN toString(" + first + ")").get(0).asString();
        for (String targets : List.of("{`" + text + "`: 3}", "[[" + first + ", 3]]")) {
            assertThat(ofGroups(stats(PEOPLE + ", {targets: " + targets + "}"), "counts")
                            .get(0))
                    .isEqualTo(List.of(3L, 1L));
        }
    }

    @Test
    void equalNumbersAreOneGroup() {
        ring("[1, 1.0, 1, 1.0, 0, -0.0]");
        assertThat(ofGroups(stats(PEOPLE), "size")).containsExactly(4L, 2L);
    }

    @Test
    void missingDecidesWhatBecomesOfBlanks() {
        ring("[null, '', ' \\t', '\\u00A0', 0.0 / 0.0, [], [''], 'f', 'f']");
        Record grouped = stats(PEOPLE);
        assertThat(ofGroups(grouped, "value")).containsExactly(null, "f");
        assertThat(ofGroups(grouped, "size")).containsExactly(7L, 2L);
        assertThat(warnings(grouped)).contains("7 nodes", "a group of their own");

        Record ignored = stats(PEOPLE + ", {missing: 'ignore'}");
        assertThat(ofGroups(ignored, "value")).containsExactly("f");
        assertThat(ignored.get("sideSizes").asList(Value::asInt)).containsExactlyInAnyOrder(4, 5);
        assertThat(warnings(ignored)).contains("7 nodes", "none of its groups");

        assertRefused("CALL fair.bisection(" + PEOPLE + ", {missing: 'error'})", "'gender'", "7 nodes", "`missing`");
    }

    @Test
    void aColourThatNoSelectedNodeHasIsRefused() {
        ring();
        db.run("CREATE (:Film {genre: 'comedy'})");
        assertRefused("CALL fair.bisection('Person', 'KNOWS', 'genre')", "'genre'", "no selected node has", "'gender'");
        assertRefused("CALL fair.bisection.estimate('Person', 'KNOWS', 'genre')", "no selected node has");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ['F', 'f', 'F ']            | 3 | 'F', 'f', 'F '
        [1, '1']                    | 2 | 1, '1'
        [1.0, '1.0']                | 2 | 1.0, '1.0'
        [true, 'TRUE']              | 2 | true, 'TRUE'
        ['f', 'f\\u00A0', '\\uFEFFf'] | 3 | 'f', 'f\\u00A0', '\\uFEFFf'
        ['\\u00E9', 'e\\u0301']     | 2 | 'é', 'e\\u0301'
        """)
    void lookAlikesAreSeparateGroupsWithAWarning(String genders, int groups, String shown) {
        ring(genders);
        Record summary = stats(PEOPLE);
        assertThat(summary.get("groupCount").asInt()).isEqualTo(groups);
        assertThat(warnings(summary)).contains("look alike", shown);
    }

    @Test
    void aListPutsItsNodeInEachGroupOnce() {
        ring("[['a', 'b', 'a'], ['a'], 'a', ['b', 'a']]");
        Record summary = stats(PEOPLE);
        assertThat(ofGroups(summary, "value")).containsExactly("a", "b");
        assertThat(ofGroups(summary, "counts")).containsExactly(List.of(2L, 2L), List.of(1L, 1L));
    }

    @Test
    void intersectAddsTheCombinations() {
        ring();
        db.run("MATCH (p:Person) SET p.age = CASE WHEN p.id < 4 THEN 20 END");
        Record summary = write("'Person', 'KNOWS', ['gender', 'age'], {intersect: true}");
        assertThat(ofGroups(summary, "property").subList(4, 8)).containsOnly(List.of("gender", "age"));
        assertThat(ofGroups(summary, "value").subList(4, 8))
                .containsExactly(
                        List.of("f", 20L), List.of("m", 20L), Arrays.asList("f", null), Arrays.asList("m", null));
        assertThat(ofGroups(summary, "counts").subList(4, 8)).containsOnly(List.of(1L, 1L));
        assertThat(stats("'Person', 'KNOWS', ['gender', 'age'], {intersect: true, missing: 'ignore'}")
                        .asMap())
                .containsEntry("groupCount", 5L);
    }

    @Test
    void anIdAsTheColourWorksWithAWarning() {
        network(3000, 2);
        Record summary = write("'Person', 'KNOWS', 'id', {effort: 'fast'}");
        assertThat(summary.get("groupCount").asInt()).isEqualTo(3000);
        assertThat(summary.get("groups").size()).isEqualTo(1000);
        assertThat(warnings(summary)).contains("3000 values", "bin the values");
        assertStoredEvenly(2);
    }

    @Test
    void theEstimateAndTheRefusalCountTheGroups() {
        network(20_000, 3);
        String arguments = "('Person', 'KNOWS', 'id', {effort: 'fast'})";
        long bytesMax = db.single("CALL fair.bisection.estimate" + arguments)
                .get("bytesMax")
                .asLong();
        try {
            db.limitTransactionMemory(bytesMax + NEO4J_BYTES);
            assertThat(db.single("CALL fair.bisection.stats" + arguments)
                            .get("groupCount")
                            .asInt())
                    .isEqualTo(20_000);
            Record withFewGroups = db.single("CALL fair.bisection.estimate(" + PEOPLE + ", {effort: 'fast'})");
            db.limitTransactionMemory(withFewGroups.get("bytesMax").asLong() + NEO4J_BYTES);
            assertThatThrownBy(() -> db.run("CALL fair.bisection.stats" + arguments))
                    .hasMessageContainingAll("needs at least", "raise `db.memory.transaction.max`");
        } finally {
            db.limitTransactionMemory(0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void smallAndOddGroupsLeaveTheSidesEqual(int sides) {
        ring("[i IN range(0, 58) | i / 3] + ['alone']");
        Record summary = db.single("CALL fair.partition(" + PEOPLE + ", " + sides + ")");
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsOnly(60 / sides);
        assertThat(summary.get("groups").get(20).asMap())
                .containsEntry("value", "alone")
                .containsEntry("min", Collections.nCopies(sides, 0L))
                .containsEntry("max", Collections.nCopies(sides, 1L));
        assertStoredEvenly(sides, "gender");
    }

    @Test
    void coloursThatAreTheCommunitiesAreStillShared() {
        db.run("UNWIND range(0, 19) AS id CREATE (:Person {id: id, gender: id / 10})");
        db.run("MATCH (a:Person), (b:Person) WHERE a.id < b.id AND a.gender = b.gender CREATE (a)-[:KNOWS]->(b)");
        assertThat(stats("'Person', 'KNOWS', null").get("cut").asLong()).isZero();
        assertThat(write(PEOPLE).get("cut").asLong()).isEqualTo(50);
        assertStoredEvenly(2, "gender");
    }

    @Test
    void windowsThatCannotAllHoldGiveAdviceThatCanHelp() {
        db.run("CREATE (:Person {a: 0, b: 0, c: 1}), (:Person {a: 0, b: 1, c: 0}), (:Person {a: 1, b: 0, c: 0})");
        String arguments = "'Person', [], ['a', 'b', 'c']";
        Record summary = stats(arguments);
        assertThat(summary.get("status").asString()).isIn("INFEASIBLE", "UNKNOWN");
        assertThat(summary.asMap()).containsEntry("cut", null).containsEntry("sideSizes", null);
        assertThat(ofGroups(summary, "counts")).hasSize(6).containsOnlyNulls();
        for (String mode : List.of("", ".stream")) {
            assertThat(assertRefused("CALL fair.bisection" + mode + "(" + arguments + ")", "exactly 1 of a = 0"))
                    .startsWith(summary.get("status").asString() + ": ")
                    .doesNotContain("epsilon");
        }
    }

    @Test
    void longListsAreIntersectedOrRefusedByTheirProduct() {
        db.run("CREATE (:Person {a: range(1, 30), b: range(1, 30), c: range(1, 30), d: range(1, 40000)})");
        assertThat(stats("'Person', [], ['a', 'b', 'c'], {intersect: true}")
                        .get("groupCount")
                        .asInt())
                .isEqualTo(3 * 30 + 30 * 30 * 30);
        assertRefused(
                "CALL fair.bisection.estimate('Person', [], ['a', 'b', 'c', 'd'], {intersect: true})",
                "`colour`",
                "1,080,000,000");
    }
}
