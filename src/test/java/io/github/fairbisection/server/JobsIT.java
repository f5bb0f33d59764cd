package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Runs the recipes of the jobs, and recounts in plain Cypher what each promises. The classes have tests of their own. */
class JobsIT extends RecipeTestBase {
    /** The page of each recipe, in {@code docs/jobs}. */
    static final Map<String, String> PAGES = Map.of(
            "split", "network.md",
            "experiment", "experiment.md",
            "training-sets", "training.md",
            "classes", "classes.md",
            "shards", "shards.md");

    JobsIT(StockServer server) {
        super(server);
    }

    /** The code that a job's page prints between backticks, and that starts with these words. */
    static String printed(String page, String start) throws IOException {
        String text = Files.readString(Path.of("docs", "jobs", page));
        int at = text.indexOf("`" + start) + 1;
        assertThat(at).as(start).isPositive();
        return text.substring(at, text.indexOf('`', at));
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
        begin("split");
        step(1);
        Recount.assertEven(server, "gender", "fairSide", 2);
        assertThat(step(2).get(0).get("relationships").asList(Value::asRelationship))
                .filteredOn(relationship -> relationship.hasType("CUT"))
                .hasSize((int) Recount.cut(server, "fairSide"));

        List<Record> prices = step(3);
        assertThat(prices.get(2).get("text").asString()).startsWith("Without 'country'");
        assertThat(prices.get(2).get("bar").asString())
                .hasSizeGreaterThan(prices.get(1).get("bar").asString().length());
        assertThat(step(4).get(3).get("text").asString()).matches("With epsilon 0.1, the cut is .* less.");
        assertThat(step(5))
                .hasSize(10)
                .allSatisfy(row -> assertThat(
                                row.get("ties").get(row.get("side").toString(), 0L))
                        .isEqualTo(server.count(
                                "MATCH (p:Person {id: " + row.get("person") + "})-[:KNOWS]-({fairSide: p.fairSide})")));
        assertThat(step(6))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.get("counts").get(1).asLong())
                        .isEqualTo(server.count("MATCH ({fairSide: 1, country: " + row.get("value") + "})")));

        server.run(
                "MATCH (p:Person {id: 0}) UNWIND range(200, 209) AS id CREATE (p)-[:KNOWS]->(:Person {id: id, gender: 'f'})");
        assertThat(sum(step(7), "alone")).isZero();
        change("keys: {minNeighbours: 1}");
        step(1);
        String alone = "MATCH (p:Person) WHERE NOT EXISTS { (p)-[:KNOWS]-({fairSide: p.fairSide}) }";
        assertThat(server.count(alone)).isZero();
        server.run(
                "MATCH (p:Person) SET p.before = p.fairSide WITH p WHERE p.id % 50 = 1 CREATE (p)-[:KNOWS]->(:Person {gender: 'm'})");
        assertThat(step(8).get(0).get("moved").asLong())
                .isEqualTo(server.count("MATCH (p) WHERE p.before <> p.fairSide"))
                .isLessThan(20);
        assertThat(server.count(alone)).isZero();
        Recount.assertEven(server, "gender", "fairSide", 2);
    }

    @Test
    void theExperimentIsDrawnContinuedAndAnalysed() {
        server.loadExampleNetwork();
        begin("experiment");
        step(1);
        String drawn = "MATCH (p:Person) WHERE p.id < 200 RETURN p.fairCluster, p.fairPair, p.fairArm ORDER BY p.id";
        List<Record> before = server.run(drawn);
        server.run(
                "MATCH (p:Person) WHERE p.id < 4 CREATE (p)-[:KNOWS]->(:Person {id: 200 + p.id, gender: 'f', age: 30})");
        step(1);
        assertThat(server.run(drawn)).isEqualTo(before);
        assertThat(
                        server.count(
                                "MATCH (p:Person) WITH DISTINCT p.fairCluster AS cluster, p.fairPair AS pair, p.fairArm AS arm"))
                .isEqualTo(10);

        assertStops(3, "'load' is absent");
        server.run("MATCH (p:Person) SET p.load = p.age + 7 * toInteger(p.fairArm = 'treatment')");
        assertThat(step(3).get(0).get("answer").get("summary").get(0).asString())
                .contains("by about 7,");
    }

    @Test
    void trainingSetsResembleTheWholeAndTheBufferPartsThem() {
        server.loadExampleNetwork();
        server.run("UNWIND range(1, 10) AS i CREATE (:Person {language: 'en'})-[:KNOWS]->(:Person {language: 'pt'})");
        begin("training-sets");
        step(2);
        step(3);
        List<Record> sets = server.run("""
            MATCH (p:Person)
            RETURN p.fairSet AS name, count(*) - count(p.id) AS islanders, count(DISTINCT p.household) AS households,
                   sum(toInteger(p.language = 'sw')) AS rare, avg(COUNT { (p)-[:KNOWS]-() }) AS degree,
                   100.0 * sum(toInteger(EXISTS { (p)-[:KNOWS]-({fairSet: 'train'}) })) / count(*) AS touching
            ORDER BY name\
            """);
        assertThat(column(sets, "islanders")).containsExactly(2.0, 16.0, 2.0);
        assertThat(sum(sets, "households")).isEqualTo(40);
        assertThat(column(sets, "rare")).allMatch(count -> count >= 1);
        assertThat(column(sets, "degree"))
                .allSatisfy(degree -> assertThat(degree).isCloseTo(5.45, within(0.55)));
        assertThat(Recount.cut(server, "fairSet")).isLessThan(100);

        change("type: 'knows'");
        assertStops(4, "Did you mean 'KNOWS'?");
        assertStops(5, "Did you mean 'KNOWS'?");
        for (String type : List.of("'KNOWS'", "['KNOWS', 'MEMBER_OF']")) {
            change("type: " + type);
            assertThat(column(step(4), "percentLeaking").get(0))
                    .isPositive()
                    .isCloseTo(column(sets, "touching").get(0), within(0.06));
        }
        change("type: '*'");
        assertThat(step(5))
                .extracting(row -> row.get("role").asString())
                .containsExactly("buffer", "test", "train", "validation");
        assertThat(server.count("MATCH ({fairRole: 'train'})--(q) WHERE q.fairSet IN ['validation', 'test']"))
                .isZero();
        server.run("CREATE (:Club {patient: 1})");
        change("unit: 'patient'");
        assertStops(1, "'patient', which no selected node has");
    }

    @Test
    void theTestSetStaysWhenFoldsAreMadeAndWhenTheGraphGrows() throws IOException {
        server.loadExampleNetwork();
        begin("training-sets");
        step(1);
        step(5);
        server.run("MATCH (p:Person) SET p.before = p.fairSet");
        step(7);
        assertThat(
                        server.count(
                                "MATCH (p:Person) WHERE p.before <> p.fairSet OR (p.fairRole = 'train') = (p.fairFold IS NULL)"))
                .isZero();
        assertThat(server.count("MATCH (p {fairRole: 'train'}) WITH DISTINCT p.fairFold AS fold"))
                .isEqualTo(5);

        server.run("MATCH (p:Person) WHERE p.id % 10 = 0 CREATE (p)-[:KNOWS]->(:Person {language: p.language})");
        change(printed("training.md", "keys: {epsilon: 0.03, minPerGroup: 1, seedProperty"));
        step(1);
        assertThat(server.count("MATCH (p:Person) WHERE p.fairSet IS NULL OR p.fairSet <> p.before"))
                .isZero();
        assertThat(server.count("MATCH (p) WHERE p.fairRole IS NOT NULL OR p.fairFold IS NOT NULL"))
                .isZero();
    }

    /** Each family is a star. There is one of 200, and there are 20 of 20 and 80 of 5. */
    @Test
    void familiesOfSimilarMoleculesAreSetApartWithNoneDropped() {
        server.run("MATCH (n) DETACH DELETE n");
        server.run("""
            UNWIND [200] + [i IN range(1, 20) | 20] + [i IN range(1, 80) | 5] AS size
            CREATE (first:Molecule {active: true})
            FOREACH (i IN range(2, size) | CREATE (first)-[:SIMILAR]->(:Molecule {active: i % 5 = 1}))\
            """);
        begin("training-sets");
        change("label: 'Molecule', type: 'SIMILAR', colour: 'active', unit: null");
        step(1);
        assertThat(column(step(4), "percentLeaking")).containsExactly(0.0, 0.0);
        assertThat(step(5))
                .extracting(row -> row.get("role").asString())
                .containsExactly("test", "train", "validation");
    }

    @Test
    void shardsCloseAndOpenAsThePagePrintsItAndEveryMoveIsListed() throws IOException {
        server.loadExampleNetwork();
        begin("shards");
        assertThat(sum(planAndAdopt(4), "nodes")).isEqualTo(200);

        change(printed("shards.md", "shards: {a: [], b: [], c: [], d: ['DE'], e"));
        assertThat(step(1).get(0).get("answer").get("warnings").toString()).contains("maxMoves");
        assertStops(2, "maxMoves");
        change(printed("shards.md", "keys: {epsilon: 0.05, maxMoves: 5"));
        assertThat(sum(planAndAdopt(5), "load")).isBetween(1.0, 500.0);

        server.loadExampleNetwork();
        begin("shards");
        step(2);
        double closed = (double) server.count("MATCH ({fairShard: 'b'})");
        change(printed("shards.md", "shards: {a: [], c"));
        assertThat(sum(planAndAdopt(3), "nodes")).isEqualTo(closed);
    }

    @Test
    void aPlanThatFailsAfterAGoodOneCannotBeAdopted() {
        server.loadExampleNetwork();
        begin("shards");
        step(1);
        change("shards: {a: ['DE'], b: ['DE']}");
        assertStops(2, "INFEASIBLE", "DE");
        change("shards: {a: [], b: ['DE'], c: ['DE'], d: [], e: ['DE', 'KE', 'IN', 'BR']}");
        assertStops(2, "side 'e' must hold exactly 0 of country = 'KE'");
        assertThat(server.count("MATCH (p) WHERE p.fairShard IS NOT NULL")).isZero();
    }

    /** Checks that the plan showed the loads that are then stored, and returns the transfers. */
    private List<Record> planAndAdopt(int shards) {
        List<Object> planned = step(1).get(0).get("answer").get("loads").asList();
        List<Record> transfers = step(2);
        List<Record> loads = server.run("MATCH (p:Person) RETURN p.fairShard AS shard, sum(p.load) AS load");
        double share = sum(loads, "load") / shards;
        assertThat(column(loads, "load"))
                .hasSize(shards)
                .allSatisfy(load -> assertThat(load).isCloseTo(share, within(0.05 * share)));
        assertThat(loads)
                .extracting(row -> (Object) (row.get("shard").asString() + ": " + row.get("load")))
                .containsExactlyInAnyOrderElementsOf(planned);
        assertThat(server.count("MATCH ({country: 'DE', fairShard: 'd'})")).isZero();
        return transfers;
    }
}
