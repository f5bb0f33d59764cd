package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/**
 * Runs the recipes of the jobs step by step, and recounts in plain Cypher what each promises. Planning takes most of
 * the time, so the tests change the data and not the statements where they can.
 */
@ExtendWith(SharedServer.class)
class JobsIT {
    /** The page of each recipe, in {@code docs/jobs}. */
    static final Map<String, String> PAGES = Map.of(
            "split", "network.md",
            "experiment", "experiment.md",
            "training-sets", "training.md",
            "classes", "classes.md",
            "shards", "shards.md");

    private final StockServer server;

    JobsIT(StockServer server) {
        this.server = server;
    }

    @Test
    void eachPageShowsTheStatementsOfItsRecipe() throws IOException {
        for (Map.Entry<String, String> page : PAGES.entrySet()) {
            assertThat(Files.readString(Path.of("docs", "jobs", page.getValue())))
                    .contains(Recipe.named(page.getKey()).steps().stream()
                            .map(Recipe.Step::statement)
                            .toList());
        }
    }

    @Test
    void theNetworkIsSplitPricedExplainedAndKeptUpToDate() {
        server.loadExampleNetwork();
        step("split", 0);
        Recount.assertEven(server, "gender", "fairSide", 2);
        assertThat(step("split", 1).get(0).get("relationships").asList(Value::asRelationship))
                .filteredOn(relationship -> relationship.hasType("CUT"))
                .hasSize((int) Recount.cut(server, "fairSide"));

        List<Record> prices = step("split", 2);
        assertThat(prices.get(2).get("text").asString()).startsWith("Without 'country'");
        assertThat(prices.get(2).get("bar").asString())
                .hasSizeGreaterThan(prices.get(1).get("bar").asString().length());
        assertThat(step("split", 3).get(3).get("text").asString()).matches("With epsilon 0.1, the cut is .* less.");
        assertThat(step("split", 4))
                .hasSize(10)
                .allSatisfy(row -> assertThat(
                                row.get("ties").get(row.get("side").toString(), 0L))
                        .isEqualTo(server.count(
                                "MATCH (p:Person {id: " + row.get("person") + "})-[:KNOWS]-({fairSide: p.fairSide})")));
        assertThat(step("split", 5))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.get("counts").get(1).asLong())
                        .isEqualTo(server.count("MATCH ({fairSide: 1, country: " + row.get("value") + "})")));

        server.run(
                "MATCH (p:Person {id: 0}) UNWIND range(200, 209) AS id CREATE (p)-[:KNOWS]->(:Person {id: id, gender: 'f'})");
        step("split", 6);
        String alone = "MATCH (p:Person) WHERE NOT EXISTS { (p)-[:KNOWS]-({fairSide: p.fairSide}) }";
        assertThat(server.count(alone)).isZero();
        server.run(
                "MATCH (p:Person) SET p.before = p.fairSide WITH p WHERE p.id % 50 = 1 CREATE (p)-[:KNOWS]->(:Person {gender: 'm'})");
        assertThat(step("split", 7).get(0).get("moved").asLong())
                .isEqualTo(server.count("MATCH (p) WHERE p.before <> p.fairSide"))
                .isLessThan(20);
        assertThat(server.count(alone)).isZero();
        Recount.assertEven(server, "gender", "fairSide", 2);
    }

    @Test
    void theExperimentIsDrawnContinuedAndAnalysed() {
        server.loadExampleNetwork();
        step("experiment", 0);
        String drawn = "MATCH (p:Person) WHERE p.id < 200 RETURN p.fairCluster, p.fairPair, p.fairArm ORDER BY p.id";
        List<Record> before = server.run(drawn);
        server.run(
                "MATCH (p:Person) WHERE p.id < 4 CREATE (p)-[:KNOWS]->(:Person {id: 200 + p.id, gender: 'f', age: 30})");
        step("experiment", 0);
        assertThat(server.run(drawn)).isEqualTo(before);
        assertThat(
                        server.count(
                                "MATCH (p:Person) WITH DISTINCT p.fairCluster AS cluster, p.fairPair AS pair, p.fairArm AS arm"))
                .isEqualTo(10);

        assertStops("experiment", 1, "'load' is absent");
        server.run("MATCH (p:Person) SET p.load = p.age + 7 * toInteger(p.fairArm = 'treatment')");
        assertThat(step("experiment", 1)
                        .get(0)
                        .get("answer")
                        .get("summary")
                        .get(0)
                        .asString())
                .contains("by about 7,");
    }

    @Test
    void trainingSetsResembleTheWholeAndTheBufferPartsThem() {
        server.loadExampleNetwork();
        server.run("UNWIND range(1, 10) AS i CREATE (:Person {language: 'en'})-[:KNOWS]->(:Person {language: 'pt'})");
        step("training-sets", 0);
        step("training-sets", 1);
        List<Record> sets = server.run("""
            MATCH (p:Person)
            RETURN p.dataset AS dataset, count(*) - count(p.id) AS islanders, count(DISTINCT p.household) AS households,
                   sum(toInteger(p.language = 'sw')) AS rare, avg(COUNT { (p)-[:KNOWS]-() }) AS degree,
                   100.0 * sum(toInteger(EXISTS { (p)-[:KNOWS]-({dataset: 'train'}) })) / count(*) AS touching
            ORDER BY dataset\
            """);
        assertThat(column(sets, "islanders")).containsExactly(2.0, 16.0, 2.0);
        assertThat(sum(sets, "households")).isEqualTo(40);
        assertThat(column(sets, "rare")).allMatch(count -> count >= 1);
        assertThat(column(sets, "degree"))
                .allSatisfy(degree -> assertThat(degree).isCloseTo(5.45, within(0.55)));
        assertThat(Recount.cut(server, "dataset")).isLessThan(100);
        assertThat(column(step("training-sets", 2), "percentTouching").get(0))
                .isCloseTo(column(sets, "touching").get(0), within(0.5));

        server.run("MATCH (p {dataset: 'train'}) WITH p LIMIT 3 CREATE (p)-[:KNOWS]->(:Person)");
        assertThat(step("training-sets", 3))
                .extracting(row -> row.get("role").asString())
                .containsExactly("buffer", "new", "test", "train", "validation");
        assertThat(server.count("MATCH ({role: 'train'})-[:KNOWS]-(q) WHERE NOT q.role IN ['train', 'buffer']"))
                .isZero();
    }

    @Test
    void classesKeepTheRulesAndGiveEveryoneWhoChoseAFriend() {
        server.run("MATCH (n) DETACH DELETE n");
        server.run(Recipe.named("classes").steps().subList(0, 3));

        List<Record> classes = step("classes", 4);
        assertThat(column(classes, "size")).containsExactly(16.0, 16.0, 16.0);
        assertThat(sum(classes, "withFriend")).isEqualTo(47);
        assertThat(step("classes", 3))
                .hasSize(48)
                .allMatch(row -> row.values().stream().noneMatch(value -> value.isNull()))
                .filteredOn(row -> row.get("granted").asInt() > 0)
                .hasSize(47);
        assertThat(server.count("MATCH (a)-[r:RULE]->(b) WHERE (a.class = b.class) = (r.rule = 'together')"))
                .isEqualTo(6);
        assertThat(sum(classes, "withDisliked"))
                .isEqualTo((double) server.count("MATCH (a)-[:DISLIKES]->(b) WHERE a.class = b.class"))
                .isLessThan(3);
        Record all = server.single("MATCH (s:Student) RETURN avg(s.score), stDev(s.score)");
        assertThat(column(classes, "meanScore"))
                .allSatisfy(mean -> assertThat(mean)
                        .isCloseTo(all.get(0).asDouble(), within(all.get(1).asDouble() / 10 + 0.05)));
    }

    @Test
    void classesMeetTheQuotaAndTheAllowedClassesOrNameThePupilsInConflict() {
        server.run("MATCH (n) DETACH DELETE n");
        server.run(Recipe.named("classes").steps().subList(0, 3));
        assertThat(numbers("MATCH (s:Student) WITH s.class AS class, s.minority AS minority, count(*) AS n RETURN n"))
                .hasSizeGreaterThan(4)
                .allMatch(pupils -> pupils >= 2);
        assertThat(server.count("MATCH (s:Student) WHERE s.class <> s.mayNotJoin OR s.class = s.mustJoin"))
                .isEqualTo(3);

        server.run("MATCH (s {name: 'Pupil 05'}) SET s.mustJoin = '7A'");
        assertStops("classes", 2, "INFEASIBLE", "Pupil 05", "Pupil 33");
        server.run("MATCH (s {name: 'Pupil 05'}) SET s.mustJoin = null, s.mayNotJoin = '7Z'");
        assertStops("classes", 2, "Pupil 05", "7Z");
    }

    @Test
    void classesNeedOnlyNamesAndChoosingOneselfIsChoosingNoOne() throws IOException {
        Path sample = Recipe.CSV_FOLDER.resolve("school.csv");
        Path sheet = server.home().resolve("import/school.csv");
        String header = Files.readAllLines(sample).get(0);
        server.run("MATCH (n) DETACH DELETE n");
        try {
            Files.write(sheet, List.of(header, "a,,,NA,A,,,,,,,,", "b,,,,,,,,,,,,", "c,,,,,,,,,,,,"));
            server.run(Recipe.named("classes").steps().subList(0, 3));
        } finally {
            Files.copy(sample, sheet, StandardCopyOption.REPLACE_EXISTING);
        }
        List<Record> classes = step("classes", 4);
        assertThat(column(classes, "choseNoOne")).containsExactly(1.0, 1.0, 1.0);
        assertThat(sum(classes, "withFriend")).isZero();
    }

    @Test
    void shardsCloseAndOpenWithAnEvenLoadAndReportEveryMove() {
        server.loadExampleNetwork();
        step("shards", 0);
        assertEvenLoad(4);
        assertThat(server.count("MATCH ({country: 'DE', shard: 'd'})")).isZero();
        double closed = numbers("MATCH (p {shard: 'b'}) RETURN sum(p.load)").get(0);

        Record plan = step("shards", 1).get(0);
        assertThat(plan.get("answer").get("warnings").asList()).isEmpty();
        List<Record> transfers = step("shards", 2);
        assertThat(sum(transfers, "nodes")).isEqualTo(plan.get("moving").asDouble());
        assertThat(sum(transfers, "load")).isBetween(closed, closed + 300);
        assertThat(server.count("MATCH ({country: 'DE', shard: 'd'})")).isZero();
        assertEvenLoad(3);

        server.run(statement("shards", 1).replace("'d']", "'d', 'e']").replace("300", "700"));
        assertThat(sum(step("shards", 2), "load")).isBetween(1.0, 700.0);
        assertEvenLoad(4);
    }

    private void assertStops(String recipe, int step, String... cause) {
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(() -> step(recipe, step))
                .withMessageContainingAll(cause);
    }

    private void assertEvenLoad(int shards) {
        List<Double> loads = numbers("MATCH (p:Person) WITH p.shard AS shard, sum(p.load) AS load RETURN load");
        double share = loads.stream().mapToDouble(load -> load).sum() / shards;
        assertThat(loads).hasSize(shards).allSatisfy(load -> assertThat(load).isCloseTo(share, within(0.05 * share)));
    }

    private static String statement(String recipe, int index) {
        return Recipe.named(recipe).steps().get(index).statement();
    }

    private List<Record> step(String recipe, int index) {
        return server.run(statement(recipe, index));
    }

    private List<Double> numbers(String statement) {
        return server.run(statement).stream().map(row -> row.get(0).asDouble()).toList();
    }

    private static List<Double> column(List<Record> rows, String name) {
        return rows.stream().map(row -> row.get(name).asDouble()).toList();
    }

    private static double sum(List<Record> rows, String name) {
        return rows.stream().mapToDouble(row -> row.get(name).asDouble()).sum();
    }
}
