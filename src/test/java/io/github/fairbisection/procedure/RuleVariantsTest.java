package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Lists of allowed sides, neighbours that are given, a share of neighbours, and weighted moves. */
class RuleVariantsTest extends ProcedureTestBase {
    private static final String IN_THREE = "CALL fair.partition.stats('Person', 'KNOWS', null, ['a', 'b', 'c'], ";

    @Test
    void aNodeTakesOneOfItsListedSidesByNameOrNumber() {
        ring("[1, 1, 1, 1, 1, 1]");
        set("may", "[['b', 'c'], [0, 1, 1], 'c', ['c'], [0, 1, 2], [1]]");

        db.run("CALL fair.partition('Person', 'KNOWS', null, ['a', 'b', 'c'], {fixedProperty: 'may'})");

        assertThat(stored("fairSide")).containsExactly("b", "a", "c", "c", "a", "b");
    }

    @Test
    void listsThatLeaveASideTooFewNodesAreTheConflict() {
        ring("[1, 1, 1, 1, 1, 1]");
        db.run("MATCH (p:Person) WHERE p.id < 5 SET p.may = ['a', 'b']");

        Record summary = db.single(IN_THREE + "{fixedProperty: 'may'})");

        assertThat(summary.get("status").asString()).isEqualTo("INFEASIBLE");
        assertThat(idsInConflict(summary, "fixedProperty")).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        assertThat(warnings(summary)).contains("may take only side 'a' or side 'b'");
    }

    @Test
    void aPairWithNoSideInCommonIsTheConflict() {
        ring("[1, 1, 1, 1, 1, 1]");
        set("may", "[['a', 'b'], ['c'], null, ['b', 'c'], null, null]");
        db.run("MATCH (a:Person {id: 0}), (b:Person {id: 1}) CREATE (a)-[:TWIN]->(b)");

        Record summary = db.single(IN_THREE + "{fixedProperty: 'may', together: 'TWIN'})");

        assertThat(idsInConflict(summary, "fixedProperty")).containsExactlyInAnyOrder(0, 1);
        assertThat(idsInConflict(summary, "together")).containsExactly(0, 1);
    }

    @Test
    void givenNeighboursMakeComponentsButNoCutAndAStrayPairIsIgnored() {
        ring();
        db.run("""
            MATCH (a:Person), (b:Person {id: a.id + 2}) CREATE (a)-[:NEAR]->(b)
            WITH a WHERE a.id < 3 CREATE (a)-[:NEAR]->(:Elsewhere)\
            """);

        Record summary = write("'Person', 'KNOWS', null, {neighbours: 'NEAR', connected: true}");

        assertThat(summary.asMap()).containsAllEntriesOf(Map.of("cut", 8L, "alone", 0L, "relationshipCount", 8L));
        assertThat(summary.get("sideStats")
                        .asList(side -> side.get("components").asInt()))
                .containsExactly(1, 1);
        assertThat(warnings(summary)).contains("`neighbours` has 3 pairs whose other end is not selected");
    }

    @Test
    void aShareOfNeighboursIsRoundedUp() {
        ring();

        assertThat(stats(PEOPLE + ", {minNeighbours: 0.5}").get("cut").asInt()).isEqualTo(2);
        assertThat(stats(PEOPLE + ", {minNeighbours: 0.51}").get("status").asString())
                .isEqualTo("INFEASIBLE");
    }

    @Test
    void movesAreWeighedAndANodeWithoutAWeightWeighsOne() {
        ring();
        set("old", "[0, 0, 0, 0, 0, 0, 1, 1]");
        set("bytes", "[5000000000, 7, null, 0, 7, 7.0, 7, 7]");
        String keys = "'Person', 'KNOWS', null, {seedProperty: 'old', moveWeightProperty: 'bytes', maxMoves: ";

        Record summary = write(keys + "1}");

        assertThat(stored("fairSide")).containsExactly(0L, 0L, 1L, 1L, 0L, 0L, 1L, 1L);
        assertThat(summary.get("moved").asInt()).isEqualTo(1);
        assertThat(warnings(summary)).contains("'bytes' is absent on 1 node");
        assertThat(stats(keys + "0}").get("status").asString()).isEqualTo("INFEASIBLE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        []     | fixedProperty: 'x'                              | but not an empty one
        [0, 2] | fixedProperty: 'x'                              | but it is [0, 2] on Person 0
        1.5    | seedProperty: 'id', moveWeightProperty: 'x'     | integers of at least 0
        -1     | seedProperty: 'id', moveWeightProperty: 'x'     | but is -1 on Person 0
        1      | moveWeightProperty: 'x'                         | needs `seedProperty`
        1      | seedProperty: 'id', moveWeightProperty: 'gendr' | Did you mean 'gender'?
        1      | minNeighbours: 1.5                              | or a share between 0 and 1
        1      | neighbours: 3                                   | `neighbours` must be a type
        """)
    void whatCannotBeMeantIsRefused(String value, String keys, String words) {
        ring();
        db.run("MATCH (p:Person {id: 0}) SET p.x = " + value);

        assertRefused("CALL fair.bisection(" + PEOPLE + ", {" + keys + "})", words);
    }

    private static List<Integer> idsInConflict(Record summary, String kind) {
        return summary.get("conflict").asList(Function.<Value>identity()).stream()
                .filter(entry -> entry.get("kind").asString().equals(kind))
                .flatMap(entry ->
                        entry.get("nodes").asList(node -> node.get("id").asInt()).stream())
                .toList();
    }
}
