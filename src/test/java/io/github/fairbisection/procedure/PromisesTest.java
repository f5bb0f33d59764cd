package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** A program written against an earlier release keeps working, and the sides that it stored stay readable. */
class PromisesTest extends ProcedureTestBase {
    private static final Path RECORDS = Path.of("src", "test", "resources", "promises");

    static Stream<String> signatures() throws IOException {
        return recorded("signatures.txt");
    }

    static Stream<String> calls() throws IOException {
        return recorded("calls.txt");
    }

    @ParameterizedTest
    @MethodSource("signatures")
    void aProcedureKeepsItsArgumentsAndEachColumnByName(String released) {
        String listing = released.startsWith("FUNCTION")
                ? "SHOW FUNCTIONS YIELD signature WHERE signature STARTS WITH 'fair.' RETURN 'FUNCTION', signature"
                : "SHOW PROCEDURES YIELD mode, signature WHERE signature STARTS WITH 'fair.'";
        List<String> parts = headAndColumns(released);

        assertThat(db.run(listing))
                .extracting(row ->
                        headAndColumns(row.get(0).asString() + " " + row.get(1).asString()))
                .filteredOn(now -> now.get(0).equals(parts.get(0)))
                .singleElement()
                .satisfies(now -> assertThat(now).containsAll(parts));
    }

    /** The mode, name and arguments as one part, and then each column with its type. */
    private static List<String> headAndColumns(String signature) {
        String[] halves = signature.split("\\) :: \\(?", 2);
        return Stream.concat(
                        Stream.of(halves[0]),
                        Stream.of(halves[1].replace(")", "").split(", ", -1)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCallReturnsWhatItDid(String line) {
        ring();
        db.run("""
            MATCH (p)-[r]->()
            SET p.half = p.id / 4, p.age = CASE WHEN p.id < 2 THEN 'young' ELSE 'old' END,
                p.pin = CASE p.id WHEN 0 THEN 1 WHEN 1 THEN 0 END,
                r.weight = CASE WHEN p.id % 4 = 1 THEN 3 ELSE 10 END\
            """);
        String[] callAndRows = line.split(" => ", 2);

        List<Record> rows = db.run(callAndRows[0].replaceAll("\\(P\\b", "(" + PEOPLE));

        assertThat(rows.stream()
                        .map(row -> row.values().stream().map(Value::asObject).toList())
                        .toList())
                .as(callAndRows[0])
                .isEqualTo(db.single("RETURN " + callAndRows[1]).get(0).asList());
    }

    /** The first release stored each side as an integer from 0, in {@code fairSide}, and nothing beside it. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aStoredSplitCanBeAuditedAndServesAsSeedAndAsPins(int sides) {
        ring();
        db.run("MATCH (p) SET p.fairSide = (p.id + 1) % 8 * " + sides + " / 8");
        List<Object> released = stored("fairSide");

        Record audit = db.single("CALL fair.audit(" + PEOPLE + ", 'fairSide')");
        assertThat(audit.get("fair").asBoolean()).isTrue();
        assertThat(audit.get("cut").asInt()).isEqualTo(sides);
        assertThat(audit.get("sides").asList(Value::asInt))
                .isEqualTo(IntStream.range(0, sides).boxed().toList());
        for (String key : List.of("seedProperty", "fixedProperty")) {
            db.run("CALL fair.partition(%s, %d, {%s: 'fairSide', writeProperty: '%3$s'})"
                    .formatted(PEOPLE, sides, key));
            assertThat(stored(key)).isEqualTo(released);
        }
    }

    /** The second release stored a named side as its name, and took a name or a number for a pin or a seed. */
    @Test
    void aStoredSplitWithNamedSidesCanBeAuditedAndServesAsSeedAndAsPins() {
        ring();
        String names = "['train', 'check', 'test', 'spare']";
        db.run("MATCH (p) WITH p, (p.id + 1) % 8 / 2 AS side SET p.number = side, p.fairSide = " + names + "[side]");
        List<Object> released = stored("fairSide");

        Record audit = db.single("CALL fair.audit(" + PEOPLE + ", 'fairSide')");
        assertThat(audit.get("fair").asBoolean()).isTrue();
        assertThat(audit.get("cut").asInt()).isEqualTo(4);
        assertThat(audit.get("sides").asList()).containsExactly("check", "spare", "test", "train");
        for (String key : List.of("seedProperty", "fixedProperty")) {
            for (String property : List.of("fairSide", "number")) {
                db.run("CALL fair.partition(%s, %s, {%s: '%s', writeProperty: '%3$s%4$s'})"
                        .formatted(PEOPLE, names, key, property));
                assertThat(stored(key + property)).isEqualTo(released);
            }
        }
    }

    /** The experiment's recipe of version 0.2.0 stored an integer {@code cluster} and {@code pair}, and a named {@code arm}. */
    @Test
    void aStoredExperimentCanBeAuditedContinuedAndAnalysed() {
        ring("[i IN range(0, 79) | ['f', 'm'][i % 2]]");
        db.run("""
            MATCH (p) WITH p, p.id / 8 AS cluster, p.id / 8 * 3 % 10 AS rank
            SET p.cluster = cluster, p.pair = rank / 2, p.arm = ['control', 'treatment'][(rank + rank / 4) % 2]\
            """);
        List<String> properties = List.of("cluster", "pair", "arm");
        List<List<Object>> released = properties.stream().map(this::stored).toList();
        String names = "{armProperty: 'arm', clusterProperty: 'cluster', pairProperty: 'pair'}";

        for (String property : properties) {
            assertThat(db.single("CALL fair.audit(" + PEOPLE + ", '" + property + "')")
                            .get("fair")
                            .asBoolean())
                    .isTrue();
        }
        db.run("MATCH (p {id: 12}) CREATE (p)-[:KNOWS]->(:Person {id: 80, gender: 'f'})");
        db.run("CALL fair.experiment(" + PEOPLE + ", " + names + ")");
        for (int i = 0; i < properties.size(); i++) {
            assertThat(stored(properties.get(i)))
                    .startsWith(released.get(i).toArray())
                    .endsWith(released.get(i).get(12))
                    .hasSize(81);
        }

        db.run("MATCH (p) SET p.outcome = CASE p.arm WHEN 'treatment' THEN 5 ELSE 2 END");
        assertThat(db.single("CALL fair.effect('Person', 'KNOWS', 'outcome', " + names + ")")
                        .get("effect")
                        .asDouble())
                .isBetween(2.999, 3.001);
    }

    @Test
    void aMistakeAndAMissingSplitKeepTheirCodeAndTheirFirstWord() {
        ring();

        assertRefused("CALL fair.bisection(" + PEOPLE + ", {epsilon: 2})", "epsilon");
        assertThat(assertRefused("CALL fair.bisection(" + PEOPLE + ", {maxCut: 1})", "maxCut"))
                .startsWith("INFEASIBLE");
    }

    private static Stream<String> recorded(String file) throws IOException {
        return Files.readAllLines(RECORDS.resolve(file)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    @Test
    void theVersionIsThatOfTheBuildAndOfTheManual() throws IOException {
        String version = db.single("RETURN fair.version()").get(0).asString();

        assertThat(Files.readString(Path.of("pom.xml")))
                .containsPattern("<artifactId>fair-bisection</artifactId>\\s*<version>" + version + "</version>");
        assertThat(Files.readString(Path.of("install.md"))).contains("fair-bisection-" + version + ".jar");
        assertThat(Files.readString(Path.of("CHANGELOG.md"))).contains("## " + version);
    }
}
