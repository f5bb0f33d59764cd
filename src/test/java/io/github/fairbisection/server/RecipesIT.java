package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.demo.Recipe;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/**
 * Runs each file of {@code cypher/} on the example network after its first split, and judges what it gives. The jobs, the
 * CSV files and the pictures have tests of their own.
 */
@ExtendWith(SharedServer.class)
class RecipesIT {
    private static final int PEOPLE = 200;
    private static final int RELATIONSHIPS = 590;

    /** Names that would end a quoted or backticked name early, if a recipe pasted them into a statement. */
    private static final Map<String, String> AWKWARD_NAMES = Map.of(
            "'Person'", "\"Per`son's \\\"x\\\"\"",
            "'KNOWS'", "\"KNOWS`] 'é'\"",
            "'MEMBER_OF'", "\"MEMBER `OF`\"",
            "'gender'", "\"gen`der'}\"",
            "'country'", "\"coun\\\"try\"",
            "`age`", "`a.``ge`",
            "'age'", "\"a.`ge\"");

    private final StockServer server;

    RecipesIT(StockServer server) {
        this.server = server;
    }

    static Stream<String> recipes() {
        return Recipe.all().stream()
                .filter(recipe -> !JobsIT.PAGES.containsKey(recipe.name()))
                .map(Recipe::name)
                .filter(name -> !name.equals("load-csv"));
    }

    @Test
    void everyCallThatCanShowWarningsDoes() {
        assertThat(Recipe.all().stream()
                        .flatMap(recipe -> recipe.steps().stream())
                        .map(Recipe.Step::statement))
                .filteredOn(statement -> statement.matches(
                        "(?s).*CALL fair\\.(bisection|partition|audit|experiment|effect)(\\.stats)?\\(.*"))
                .isNotEmpty()
                .allMatch(statement -> statement.matches("(?s).*warnings(} AS answer|\nORDER BY \\w+)?"));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void theRecipeDoesWhatItSays(String name) {
        server.loadExampleNetwork();
        server.run(Recipe.named("split").steps().subList(0, 1));

        judgeOf(name)
                .accept(Recipe.named(name).steps().stream()
                        .map(step -> server.run(step.statement()))
                        .toList());
    }

    /** Every split of a triangle cuts two ties. */
    @Test
    void aDerivedTieInATriangleWeighsTwoAlsoIfFriendshipsAreStoredBothWays() {
        server.run("MATCH (n) DETACH DELETE n");
        server.run("""
            CREATE (a:Person {gender: 'f'})-[:KNOWS]->(:Person {gender: 'f'})-[:KNOWS]->(:Person {gender: 'f'})
                   -[:KNOWS]->(a)-[:KNOWS]->(a)\
            """);
        server.run("MATCH (a)-[:KNOWS]->(b) CREATE (b)-[:KNOWS]->(a)");

        assertThat(column(server.run(Recipe.named("other-ties").steps().subList(1, 2)), "cut"))
                .containsExactly(4L);
    }

    @Test
    void namesWithBackticksAndQuotesStayData() {
        server.loadExampleNetwork();
        server.run(withAwkwardNames("""
            MATCH (p:Person)
            SET p:$('Person'), p['gender'] = p.gender, p['country'] = p.country, p['age'] = p.age
            REMOVE p:Person, p.gender, p.country, p.age\
            """));
        for (String type : List.of("KNOWS", "MEMBER_OF")) {
            server.run(
                    withAwkwardNames("MATCH (a)-[r:%1$s]->(b) CREATE (a)-[:$('%1$s')]->(b) DELETE r".formatted(type)));
        }

        // The recipes that load data choose their own names.
        List<String> loaders = List.of("example-network", "load-csv", "classes");
        for (Recipe recipe : Recipe.all()) {
            if (!loaders.contains(recipe.name())) {
                List<Record> rows = List.of();
                for (Recipe.Step step : recipe.steps()) {
                    rows = server.run(withAwkwardNames(step.statement()));
                }
                assertThat(rows).as(recipe.name()).isNotEmpty();
            }
        }

        Record written = server.single("""
            MATCH (p) WHERE NOT p:Club
            RETURN count(*), count(p.fairSide), count(p.clubSide), count(p.team), count(p.batchSide),
                   count(p.shard), count(p.role), count(p.fairArm), count(p.closeSide)\
            """);
        assertThat(written.values()).extracting(Value::asInt).containsOnly(PEOPLE);
    }

    private static String withAwkwardNames(String statement) {
        String renamed = statement;
        for (Map.Entry<String, String> name : AWKWARD_NAMES.entrySet()) {
            renamed = renamed.replace(name.getKey(), name.getValue());
        }
        return renamed;
    }

    /** A judge gets the rows of each of the recipe's statements. */
    private Consumer<List<List<Record>>> judgeOf(String recipe) {
        return switch (recipe) {
            case "example-network" -> steps -> addsNothingTheSecondTime(steps.get(0));
            case "teams" -> this::makesEvenTeamsAndRoundsWithoutRepeats;
            case "other-ties" -> this::countsClubsAndFriendsInCommon;
            case "write-in-batches" -> steps -> writesTheSameSplit(steps.get(0));
            default -> throw new AssertionError("No test judges the recipe " + recipe);
        };
    }

    private void addsNothingTheSecondTime(List<Record> rows) {
        assertThat(rows.get(0).values()).extracting(Value::asInt).containsExactly(PEOPLE, RELATIONSHIPS);
        assertThat(server.count("MATCH (:Person)")).isEqualTo(PEOPLE);
        assertThat(server.count("MATCH ()-[:KNOWS]->()")).isEqualTo(RELATIONSHIPS);
    }

    private void makesEvenTeamsAndRoundsWithoutRepeats(List<List<Record>> steps) {
        assertThat(server.count("MATCH (p:Person) WITH DISTINCT p.band AS band"))
                .isEqualTo(4);
        Recount.assertEven(server, "band", "team", 8);
        Record spread = server.single("MATCH (p:Person) WITH p.team AS team, avg(p.age) AS age RETURN stDev(age)");
        assertThat(spread.get(0).asDouble()).isLessThan(0.2);
        assertThat(server.count("MATCH (p:Person) WITH DISTINCT p.round1 AS first, p.round3 AS last"))
                .isEqualTo(PEOPLE);
        assertThat(column(steps.get(3), "meetings")).containsExactly(1L);
        assertThat(column(steps.get(3), "pairs")).containsExactly(3 * 40 * 10L);
    }

    private void countsClubsAndFriendsInCommon(List<List<Record>> steps) {
        Recount.assertEven(server, "gender", "clubSide", 2);
        long divided = server.count("MATCH (c:Club) WHERE EXISTS { ({clubSide: 0})-->(c)<--({clubSide: 1}) }");
        assertThat(column(steps.get(0), "cut")).containsExactly(divided);

        Recount.assertEven(server, "gender", "closeSide", 2);
        String cut = "MATCH (a {closeSide: 0})-[:KNOWS]-(b {closeSide: 1})";
        assertThat(column(steps.get(1), "cut"))
                .containsExactly(server.count(cut) + server.count(cut + " MATCH (a)-[:KNOWS]-()-[:KNOWS]-(b)"));
    }

    private void writesTheSameSplit(List<Record> rows) {
        assertThat(column(rows, "people")).containsExactly(100L, 100L);
        assertThat(server.count("MATCH (p) WHERE p.batchSide = p.fairSide")).isEqualTo(PEOPLE);
    }

    private static List<Object> column(List<Record> rows, String name) {
        return rows.stream().map(row -> row.get(name).asObject()).toList();
    }
}
