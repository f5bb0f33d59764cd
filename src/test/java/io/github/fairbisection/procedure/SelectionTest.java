package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** The forms of {@code nodes} and {@code relationships}. */
class SelectionTest extends ProcedureTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'person', 'KNOWS', 'gender'                 | `nodes`         | Did you mean 'Person'?
            ['Person', 'Persons'], 'KNOWS', 'gender'    | 'Persons'       | Did you mean 'Person'?
            ':Person', 'KNOWS', 'gender'                | ':Person'       | Did you mean 'Person'?
            'Person', 'knows', 'gender'                 | `relationships` | Did you mean 'KNOWS'?
            'Person', 'KNOWS', 'gendre'                 | `colour`        | Did you mean 'gender'?
            'Person', 'KNOWS', ['gender', 'Gender ']    | 'Gender '       | Did you mean 'gender'?
            'Person', 'KNOWS', 'gender, id'             | `colour`        | pass a list: ['gender', 'id']
            'Xylophone', 'KNOWS', 'gender'              | 'Xylophone'     | Use one of the labels
            null, 'KNOWS', 'gender'                     | `nodes`         | but is null
            7, 'KNOWS', 'gender'                        | a label         | but is 7
            ['Person', 7], 'KNOWS', 'gender'            | `nodes`         | 7 at index 1
            COLLECT {MATCH (p) RETURN p} + [null], 'KNOWS', 'gender' | `nodes` | null at index 8
            [apoc.create.vNode(['Person'], {})], 'KNOWS', 'gender'   | `nodes` | virtual node
            'Person', {type: 'KNOWS'}, 'gender'         | `relationships` | {type: 'KNOWS'}
            'Person', [[0, 1]], 'gender'                | [node, node]    | [0, 1] at index 0
            'Person', COLLECT {MATCH p = ()-->() RETURN p}, 'gender' | `relationships` | a path
            'Person', 'KNOWS', 3                        | `colour`        | but is 3
            'Person', 'KNOWS', [null]                   | `colour`        | null at index 0
            """)
    void aWrongArgumentIsNamedWithItsRemedy(String arguments, String first, String second) {
        ring();
        assertRefused("CALL fair.bisection(" + arguments + ")", first, second);
        assertRefused("CALL fair.partition.estimate(" + arguments + ", 3)", first, second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'Person', 'KNOWS', 'gender'", "[], [], 'neverSeen'", "'*', '*', null"})
    void anEmptySelectionIsAnEmptySplit(String arguments) {
        ring();
        db.clear();
        Record summary = write(arguments);
        assertThat(summary.asMap())
                .containsAllEntriesOf(Map.of(
                        "status", "OPTIMAL", "cut", 0L, "nodePropertiesWritten", 0L, "sideSizes", List.of(0L, 0L)));
        assertThat(warnings(summary)).contains("selects no node");
        assertThat(db.run("CALL fair.bisection.stream(" + arguments + ")")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 100})
    void isolatedNodesAllGetASide(int count) {
        db.load("Person", count, id -> Map.of("gender", id % 3), "KNOWS", new int[0], new int[0]);
        assertThat(write(PEOPLE).asMap()).containsEntry("status", "OPTIMAL").containsEntry("cut", 0L);
        assertStoredEvenly(2, "gender");
    }

    @Test
    void manyComponentsAreKeptWhole() {
        int[] even = IntStream.range(0, 50).map(i -> 2 * i).toArray();
        db.load(
                "Person",
                100,
                id -> Map.of("gender", id % 2),
                "KNOWS",
                even,
                Arrays.stream(even).map(id -> id + 1).toArray());
        assertThat(write(PEOPLE).get("cut").asLong()).isEqualTo(storedCut()).isZero();
        assertStoredEvenly(2, "gender");
    }

    @Test
    void aCliqueIsHalved() {
        db.run("UNWIND range(0, 39) AS id CREATE (:Person {id: id, gender: id % 3})");
        db.run("MATCH (a:Person), (b:Person) WHERE a.id < b.id CREATE (a)-[:KNOWS]->(b)");
        assertThat(write(PEOPLE).get("cut").asLong()).isEqualTo(400);
        assertStoredEvenly(2, "gender");
    }

    @Test
    void moreSidesThanNodesLeaveSomeEmpty() {
        ring("['f', 'm', 'f']");
        Record summary = db.single("CALL fair.partition(" + PEOPLE + ", 5)");
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsExactlyInAnyOrder(1, 1, 1, 0, 0);
        assertThat(warnings(summary)).contains("5 sides but only 3 nodes");
    }

    @Test
    void reversedAndParallelRelationshipsCountAndLoopsAreNeverCut() {
        db.run("""
                CREATE (a:Person)-[:KNOWS]->(b:Person), (b)-[:KNOWS]->(a), (a)-[:KNOWS]->(b), (a)-[:KNOWS]->(a)""");
        assertThat(write("'Person', 'KNOWS', null").asMap())
                .containsEntry("cut", 3L)
                .containsEntry("relationshipCount", 4L);
        assertThat(storedCut()).isEqualTo(3);
    }

    @Test
    void whatLiesOutsideTheSelectionIsIgnoredAndKeepsItsSide() {
        ring();
        db.run("MATCH (p:Person) CREATE (p)-[:KNOWS]->(:Pet {fairSide: 9})<-[:OWNS]-(p)");
        Record summary = write(PEOPLE);
        assertThat(summary.asMap()).containsEntry("relationshipCount", 8L).containsEntry("warnings", List.of());
        assertThat(db.single("MATCH (p:Pet) RETURN collect(DISTINCT p.fairSide)")
                        .get(0)
                        .asList())
                .containsExactly(9L);
        assertThat(warnings(stats("'Person', 'OWNS', 'gender'"))).contains("No relationship has both ends");
    }

    @Test
    void aNodeWithTwoOfTheLabelsIsReadOnce() {
        ring();
        db.run("MATCH (p:Person) WHERE p.id < 3 SET p:Pupil CREATE (p)-[:LIKES]->(:Pupil)");
        assertThat(stats("['Person', 'Pupil', 'Person'], ['KNOWS', 'LIKES', 'KNOWS'], null")
                        .asMap())
                .containsEntry("nodeCount", 11L)
                .containsEntry("relationshipCount", 11L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "two words",
                "back`tick",
                "it's \"so\"",
                "Élève",
                "x`) DETACH DELETE x //",
                "a\\u0060b\\",
                "%s $x"
            })
    void namesStayData(String name) {
        db.load(name, 4, id -> Map.of(name, id % 2), name, new int[] {0, 1, 2}, new int[] {1, 2, 3});
        Record summary = db.single(
                "CALL fair.bisection($name, $name, $name, {writeProperty: $name + '!'})", Map.of("name", name));
        assertThat(summary.asMap()).containsEntry("cut", 1L).containsEntry("nodePropertiesWritten", 4L);
        assertThat(db.single("CALL fair.audit($name, $name, $name, $name + '!')", Map.of("name", name))
                        .asMap())
                .containsEntry("fair", true);
        assertThat(db.single("CALL fair.bisection.estimate($name, $name, $name)", Map.of("name", name))
                        .asMap())
                .containsEntry("nodeCount", 4L)
                .containsEntry("relationshipCount", 3L);
    }

    @Test
    void everyFormAndOrderOfOneSelectionGivesOneSplit() {
        network(300, 1);
        String nodes = "COLLECT {MATCH (p:Person) RETURN p ORDER BY rand()}";
        String relationships = "COLLECT {MATCH ()-[r]-() RETURN r ORDER BY rand()}";
        String pairs = "COLLECT {MATCH (a)-->(b) RETURN [b, a] ORDER BY rand()}";
        List<Record> expected = split("'Person', 'KNOWS', ['gender', 'country']");
        assertThat(expected).hasSize(300);
        for (String arguments : List.of(
                "'*', '*', ['country', 'gender']",
                nodes + " + " + nodes + ", " + relationships + ", ['gender', 'country', 'gender']",
                nodes + ", " + pairs + ", ['gender', 'country']")) {
            assertThat(split(arguments)).as(arguments).isEqualTo(expected);
        }
    }

    @Test
    void aListedRelationshipCountsOnceAndADerivedTieEveryTime() {
        ring();
        assertThat(stats("'Person', COLLECT {MATCH ()-[r]-() RETURN r}, 'gender'")
                        .asMap())
                .containsEntry("relationshipCount", 8L)
                .containsEntry("cut", 2L);
        assertThat(stats("'Person', COLLECT {MATCH (a)--(b) RETURN [a, b]}, 'gender'")
                        .asMap())
                .containsEntry("relationshipCount", 16L)
                .containsEntry("cut", 4L);
    }

    /** The three ways to read by type are chosen by the share of the store that is selected. */
    @ParameterizedTest
    @CsvSource({"0, KNOWS", "1, OTHER", "500, OTHER", "500, KNOWS"})
    void theRestOfTheStoreDoesNotShow(int others, String type) {
        ring();
        db.load("Other", 600, id -> Map.of(), type, new int[others], new int[others]);
        db.run(
                "MATCH (a:Person {id: 0}), (b:Person {id: 4}) CREATE (a)-[:LIKES]->(b), (a)-[:KNOWS]->(:Person {gender: 'f'})");
        for (String nodes : List.of("'Person'", "COLLECT {MATCH (p:Person) RETURN p}")) {
            assertThat(stats(nodes + ", 'KNOWS', 'gender'").asMap()).containsEntry("relationshipCount", 9L);
            assertThat(stats(nodes + ", '*', 'gender'").asMap()).containsEntry("relationshipCount", 10L);
            assertThat(db.single("CALL fair.bisection.estimate(" + nodes + ", 'KNOWS', 'gender')")
                            .get("relationshipCount")
                            .asLong())
                    .isEqualTo(9);
        }
    }

    private List<Record> split(String arguments) {
        return db.run(
                "CALL fair.bisection.stream(" + arguments + ") YIELD node, side RETURN node.id, side ORDER BY node.id");
    }
}
