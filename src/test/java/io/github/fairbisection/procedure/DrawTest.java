package io.github.fairbisection.procedure;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Relationship;

/** {@code fair.draw} agrees with the store and with the audit, in both views. */
class DrawTest extends ProcedureTestBase {
    @Test
    void aSmallGraphIsDrawnWholeAndEachNodeLeadsBackToTheStore() {
        network(120, 1);
        db.run("MATCH (p)-[r]->(p) DELETE r");
        long cut = write(PEOPLE).get("cut").asLong();
        long all = db.single("MATCH ()-[r]->() RETURN count(r)").get(0).asLong();

        Record picture = draw("{}");

        assertThat(labels(picture)).isEqualTo(Map.of("Side0", 60L, "Side1", 60L));
        assertThat(types(picture)).isEqualTo(Map.of("CUT", cut, "KEPT", all - cut));
        Map<String, Node> byId = nodes(picture).stream().collect(Collectors.toMap(Node::elementId, node -> node));
        assertThat(relationships(picture))
                .allMatch(tie -> tie.type().equals("KEPT")
                        == byId.get(tie.startNodeElementId())
                                .get("side")
                                .equals(byId.get(tie.endNodeElementId()).get("side")));
        assertThat(nodes(picture))
                .extracting(node -> List.of(node.get("stored"), node.get("name"), node.get("side")))
                .containsExactlyInAnyOrderElementsOf(db.run("MATCH (p) RETURN elementId(p), p.id, p.fairSide").stream()
                        .map(Record::values)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"via: null", "via: 'Item'", "via: 'Item', relationshipWeightProperty: 'w'"})
    void theSidesAreJoinedByTheWholeCut(String keys) {
        network(400, 2);
        db.run("MATCH (a)-[r]->(b) SET r.w = (a.id + b.id) % 4 / 2.0, a.fairSide = CASE WHEN a.id > 9 THEN a.id / 20"
                + " END");
        db.run("MATCH (p:Person) MERGE (i:Item {id: p.id / 7 % 30}) CREATE (p)-[:HAS]->(i)");
        Record audit = db.single("CALL fair.audit('Person', '*', null, 'fairSide', {" + keys + "})");

        Record picture = draw("{" + keys + "}");

        assertThat(nodes(picture))
                .extracting(node -> node.get("size").asObject())
                .isEqualTo(audit.get("sideSizes").asList());
        assertThat(labels(picture)).hasSize(20);
        assertThat(relationships(picture).stream()
                        .mapToDouble(tie -> tie.get("cut").asDouble())
                        .sum())
                .isEqualTo(audit.get("cut").asDouble());
        assertThat(nodes(draw("{limit: 5, " + keys + "}")))
                .hasSize(5)
                .allMatch(node -> node.get("size").asInt() == 20);
    }

    @Test
    void ofALargerGraphThePartAlongTheCutIsDrawn() {
        ring("[i IN range(0, 99) | 'f']");
        db.run("MATCH (p) SET p.fairSide = (p.id + 25) % 100 / 50");

        Record picture = draw("{view: 'nodes', limit: 8}");

        assertThat(nodes(picture))
                .extracting(node -> node.get("name").asInt())
                .containsExactlyInAnyOrder(23, 24, 25, 26, 73, 74, 75, 76);
        assertThat(types(picture)).isEqualTo(Map.of("CUT", 2L, "KEPT", 4L));
        assertThat(nodes(draw("{limit: 100}"))).hasSize(100);
        assertThat(nodes(draw("{limit: 99}"))).hasSize(2);
        db.run("MATCH (p) SET p.fairSide = 0");
        assertThat(nodes(draw("{view: 'nodes', limit: 8}"))).hasSize(8);
    }

    /** Browser draws only the first 500 relationships of a list. */
    @Test
    void theFirstRelationshipsHoldTheCutAndReachEveryNode() {
        network(240, 3);
        db.run("MATCH (p) SET p.fairSide = p.id / 120");

        Record picture = draw("{}");

        List<Relationship> all = relationships(picture);
        assertThat(all.subList(500, all.size())).isNotEmpty().allMatch(tie -> tie.hasType("KEPT"));
        assertThat(all.stream()
                        .limit(500)
                        .flatMap(tie -> Stream.of(tie.startNodeElementId(), tie.endNodeElementId()))
                        .distinct())
                .hasSize(240);
    }

    @Test
    void anItemIsCutFromTheMembersThatAreNotOnItsCommonestSide() {
        ring();
        set("fairSide", "['a', 'a', 'b']");
        db.run("CREATE (:Item {name: 'unused'}), (i:Item {name: 'chess'}) WITH i MATCH (p:Person) CREATE"
                + " (p)-[:HAS]->(i)");

        Record picture = db.single("CALL fair.draw('Person', 'HAS', 'fairSide', {via: 'Item', caption: 'gender'})");

        assertThat(nodes(picture))
                .extracting(node -> node.get("name").asString())
                .containsExactly("f", "m", "f", "chess");
        assertThat(labels(picture)).isEqualTo(Map.of("a", 2L, "b", 1L, "Shared item", 1L));
        assertThat(types(picture)).isEqualTo(Map.of("CUT", 1L, "KEPT", 2L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nodes", "sides"})
    void aSidesNameStaysTextAndTheStoreIsNotTouched(String view) {
        ring();
        List<String> names = List.of("a`b", "it's \"x\"", "<b>bold</b>", "50%");
        db.run("MATCH (p) SET p.fairSide = $names[p.id / 2]", Map.of("names", names));

        assertThat(labels(draw("{view: '" + view + "'}")).keySet())
                .map(label -> label.replaceAll(": \\d+ nodes? in one circle$", ""))
                .containsExactlyInAnyOrderElementsOf(names);
        assertThat(db.run("CALL db.labels()"))
                .extracting(row -> row.get(0).asString())
                .containsExactly("Person");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'Persn', 'KNOWS', 'gender'                     | Did you mean 'Person'?
        'Person', 'KNOW', 'gender'                     | Did you mean 'KNOWS'?
        'Person', 'KNOWS', 'gendr'                     | Did you mean 'gender'?
        'Person', 'KNOWS', null                        | `sideProperty`
        'Person', 'KNOWS', 'gender', {caption: 'gendr'} | Did you mean 'gender'?
        'Person', 'KNOWS', 'gender', {view: 'side'}    | 'auto', 'nodes', 'sides'
        'Person', 'KNOWS', 'gender', {limit: 10001}    | from 1 to 10000
        'Person', 'KNOWS', 'gender', {limt: 3}         | Did you mean `limit`?
        'Person', 'KNOWS', 'gender', {epsilon: 0}      | does not apply
        """)
    void aMistakeGetsTheUsualError(String arguments, String words) {
        ring();
        assertRefused("CALL fair.draw(" + arguments + ")", words);
    }

    @Test
    void itDrawsASplitOfTheSameQueryAndAnEmptySelection() {
        ring();

        assertThat(labels(db.single("CALL fair.bisection(" + PEOPLE
                        + ") YIELD cut CALL fair.draw('Person', 'KNOWS', 'fairSide') YIELD nodes RETURN nodes")))
                .isEqualTo(Map.of("Side0", 4L, "Side1", 4L));
        assertThat(nodes(db.single("CALL fair.draw([], [], 'fairSide')"))).isEmpty();
        assertThat(db.run("UNWIND [1, 2] AS i CALL fair.draw('Person', 'KNOWS', 'fairSide') YIELD relationships"
                        + " UNWIND relationships AS r RETURN DISTINCT r"))
                .hasSize(16);
    }

    private Record draw(String config) {
        return db.single("CALL fair.draw('Person', '*', 'fairSide', " + config + ")");
    }

    private static List<Node> nodes(Record picture) {
        return picture.get("nodes").asList(Value::asNode);
    }

    private static List<Relationship> relationships(Record picture) {
        return picture.get("relationships").asList(Value::asRelationship);
    }

    /** Browser's legend shows each label with its number of drawn nodes. */
    @Test
    void theLegendSaysWhatIsShown() {
        network(900, 1);
        db.run("MATCH (p) SET p.fairSide = CASE WHEN p.id < 800 THEN 'train' ELSE 'test' END");

        assertThat(labels(draw("{view: 'nodes', limit: 100}")))
                .containsOnlyKeys("train: 800 nodes, of which drawn", "test: 100 nodes, of which drawn");
        assertThat(labels(draw("{}")))
                .containsOnlyKeys("train: 800 nodes in one circle", "test: 100 nodes in one circle");
        assertThat(labels(draw("{limit: 900}"))).isEqualTo(Map.of("train", 800L, "test", 100L));
    }

    private static Map<String, Long> labels(Record picture) {
        return nodes(picture).stream().collect(groupingBy(node -> String.join(":", node.labels()), counting()));
    }

    private static Map<String, Long> types(Record picture) {
        return relationships(picture).stream().collect(groupingBy(Relationship::type, counting()));
    }
}
