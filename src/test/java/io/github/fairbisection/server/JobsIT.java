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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;

/**
 * Runs the recipes of the four jobs step by step, and recounts in plain Cypher what each promises. Planning takes most of
 * the time, so the tests change the data and not the statements where they can.
 */
@ExtendWith(SharedServer.class)
class JobsIT {
    /** The page of each recipe, in {@code docs/jobs}. */
    static final Map<String, String> PAGES = Map.of(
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
    void theExperimentDrawsLotsWithinPairsOfAlikeClustersAndPlacesNewcomers() {
        server.loadExampleNetwork();
        step("experiment", 0);
        assertThat(numbers("MATCH (p:Person)-[:KNOWS]-() WITH p.cluster AS c, count(*) AS ends RETURN ends"))
                .hasSize(20)
                .allSatisfy(ends -> assertThat(ends).isCloseTo(59, within(59 * 0.05)));

        step("experiment", 1);
        String pairsByAge = """
            MATCH (p:Person) WITH p.cluster AS cluster, p.pair AS pair, p.arm AS arm, avg(p.age) AS age
            RETURN pair ORDER BY round(age, 6), cluster\
            """;
        assertThat(numbers(pairsByAge)).hasSize(20).isSorted();
        assertThat(server.count("MATCH (p:Person) WITH DISTINCT p.pair AS pair, p.arm AS arm"))
                .isEqualTo(20);
        List<Record> arms = step("experiment", 2);
        assertThat(arms.get(0).get("exposure").asDouble()).isLessThan(0.5);
        assertThat(arms.get(1).get("exposure").asDouble()).isGreaterThan(0.5);

        String drawn = "MATCH (p:Person) WHERE p.id < 200 RETURN p.cluster, p.pair, p.arm ORDER BY p.id";
        List<Record> before = server.run(drawn);
        server.run("MATCH (p:Person) WHERE p.id < 4 CREATE (p)-[:KNOWS]->(:Person {id: 200 + p.id, gender: 'f'})");
        assertThat(step("experiment", 3).get(0).get("placed").asInt()).isEqualTo(4);
        assertThat(server.run(drawn)).isEqualTo(before);
        assertThat(numbers(pairsByAge)).hasSize(20);
    }

    /** With 100 pairs, a fair coin gives from 35 to 65 heads in all but two of 1,000 draws. */
    @Test
    void theDrawRepeatsFromItsSeedAndLooksLikeACoin() {
        clusters(200);
        String treated = "MATCH (p:Person {arm: 'treatment'}) RETURN p.cluster % 2 ORDER BY p.cluster";
        step("experiment", 1);
        List<Double> first = numbers(treated);
        server.run(statement("experiment", 1).replace("2718", "2719"));
        List<Double> second = numbers(treated);
        step("experiment", 1);

        assertThat(numbers(treated)).hasSize(100).isEqualTo(first);
        assertThat(first).filteredOn(coin -> coin == 1).hasSizeBetween(35, 65);
        assertThat(IntStream.range(0, 100).filter(i -> first.get(i).equals(second.get(i))))
                .hasSizeBetween(35, 65);
    }

    /** The pairs differ by 0, 1, ..., 9, whose variance is 55/6. Student's t is 2.262. */
    @Test
    void theAnalysisIsStudentsOnThePairsOrNamesWhyThereIsNone() {
        clusters(19);
        assertStops("experiment", 1, "even number of clusters");
        clusters(20);
        assertStops("experiment", 4, "Draw lots first");
        step("experiment", 1);
        assertStops("experiment", 4, "No one in the experiment has load");
        server.run("MATCH (p {arm: 'treatment'}) SET p.load = 100 * p.pair + p.pair");
        assertStops("experiment", 4, "one arm or both have no load");
        server.run("MATCH (p {arm: 'control'}) SET p.load = 100 * p.pair");

        Record result = step("experiment", 4).get(0);
        double margin = 2.262 * Math.sqrt(55.0 / 6 / 10);
        assertThat(result.get("effect").asDouble()).isCloseTo(4.5, within(1e-9));
        assertThat(result.get("low").asDouble()).isCloseTo(4.5 - margin, within(0.01));
        assertThat(result.get("high").asDouble()).isCloseTo(4.5 + margin, within(0.01));

        server.run("MATCH (p) SET p.load = 1, p.age = null");
        assertStops("experiment", 4, "do not vary");
        assertStops("experiment", 1, "no number in age");
        server.run("CREATE (:Person {pair: 0, arm: 'control', load: 'yes'})");
        assertStops("experiment", 4, "are not numbers");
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

    /** Leaves one person in each cluster, the older the higher its number. */
    private void clusters(int count) {
        server.run("MATCH (n) DETACH DELETE n");
        server.run("UNWIND range(0, " + (count - 1) + ") AS i CREATE (:Person {cluster: i, age: i})");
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
