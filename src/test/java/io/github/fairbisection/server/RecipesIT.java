package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.demo.Recipe;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/** What holds for every file of {@code cypher/}, and the results of those that are no job. */
class RecipesIT extends RecipeTestBase {
    private static final int PEOPLE = 200;

    /** Names that would end a quoted or backticked name early, if a recipe pasted them into a statement. */
    private static final Map<String, String> AWKWARD_NAMES = Map.of(
            "Person",
            "Per`son's \"x\"",
            "KNOWS",
            "KNOWS`] 'é'",
            "MEMBER_OF",
            "MEMBER `OF`",
            "gender",
            "gen`der'}",
            "country",
            "coun\"try");

    RecipesIT(StockServer server) {
        super(server);
    }

    /** The recipes that take names. */
    static Stream<String> recipes() {
        return Recipe.all().stream()
                .filter(recipe -> recipe.steps().get(0).setsParameters())
                .map(Recipe::name);
    }

    private static Stream<String> statements() {
        return Recipe.all().stream().flatMap(recipe -> recipe.steps().stream()).map(Recipe.Step::statement);
    }

    @Test
    void theRecipesAreNumberedWithoutGapsAndTheirStatementsAreShort() {
        List<Recipe> recipes = Recipe.all();
        for (int i = 0; i < recipes.size(); i++) {
            assertThat(Recipe.FOLDER.resolve(
                            "%02d-%s.cypher".formatted(i + 1, recipes.get(i).name())))
                    .exists();
        }
        assertThat(recipes()).hasSize(recipes.size() - 1);
        assertThat(statements()).allMatch(statement -> statement.lines().count() <= 13);
    }

    /** A write before a call, or a call for each row, would hold locks through a search. A dynamic label scans all nodes. */
    @Test
    void aSearchComesBeforeAnyWriteAndShowsItsWarnings() {
        String search = "CALL fair\\.(bisection|partition|experiment)";
        assertThat(statements())
                .noneMatch(statement ->
                        statement.matches("(?s).*(SET |REMOVE |MERGE |CREATE |" + search + ").*" + search + ".*"))
                .noneMatch(statement -> statement.matches("(?s)UNWIND.*" + search + ".*|.*\\(\\w*:\\$.*"))
                .filteredOn(statement ->
                        statement.matches("(?s).*(" + search + "|CALL fair.(audit|effect))(\\.stats)?\\(.*"))
                .isNotEmpty()
                .allMatch(statement -> statement.matches("(?s).*warnings(} AS answer)?"));
    }

    @Test
    void theUsersOwnDataStaysAsItWas() {
        server.loadExampleNetwork();
        server.run("""
            MATCH (p:Person) SET p += {role: 'chair', allowed: true, cluster: 'x', band: 'jazz', dataset: 'census', shard: 7,
              nextShard: 8, class: 'first', team: 'red', round1: 1.5, inGiant: 'no', fold: 'a', arm: 'left', pair: 2, side: 'b'}
            WITH p WHERE p.id < 9
            CREATE (s:Student:Pupil {name: 'Pupil 0' + p.id, id: 'p' + p.id, class: 'first', score: 1})-[:CHOSE]->(:Course),
                   (s)-[:FRIEND_OF]->(s), (s)-[:DISLIKES]->(p), (s)-[:RULE {rule: 'apart'}]->(p)\
            """);
        String own = """
            MATCH (n) WHERE none(label IN labels(n) WHERE label STARTS WITH 'Fair')
            RETURN elementId(n) AS id, labels(n),
                   COLLECT { UNWIND keys(n) AS key WITH key WHERE NOT key STARTS WITH 'fair' RETURN [key, n[key]] ORDER BY key },
                   COLLECT { MATCH (n)-[r]-() RETURN [elementId(r), properties(r)] ORDER BY elementId(r) }
            ORDER BY id\
            """;
        List<Record> before = server.run(own);
        for (Recipe recipe : Recipe.all()) {
            server.run(recipe.steps());
            assertThat(server.run(own)).as(recipe.name()).isEqualTo(before);
        }
    }

    /** The names are the strings of {@code :param}, and some of its keys that name a column or a key of a call. */
    @ParameterizedTest
    @MethodSource("recipes")
    void aMistypedNameStopsTheRecipeAndIsShown(String recipe) {
        List<Recipe.Step> steps = Recipe.named(recipe).steps();
        String names = steps.get(0).statement();
        server.loadExampleNetwork();
        List<MatchResult> places = Pattern.compile("'([^']+)'|\\b(age|score|apart|mustJoin|epsilon|minNeighbours):")
                .matcher(names)
                .results()
                .toList();
        assertThat(places).hasSizeGreaterThan(2);
        for (MatchResult place : places) {
            int end = place.end() - 1;
            String mistyped = names.substring(0, end) + "Zz" + names.substring(end);
            server.run(mistyped);
            assertThatExceptionOfType(ClientException.class)
                    .as(mistyped)
                    .isThrownBy(() -> server.run(steps.subList(1, steps.size())))
                    // A mistyped class shows as a cell of the sheet that names no class.
                    .withMessageMatching("(?s).*(Zz|'7.', which is not known).*");
        }
    }

    @Test
    void namesWithBackticksAndQuotesStayData() {
        server.loadExampleNetwork();
        server.parameters().putAll(AWKWARD_NAMES);
        server.run("""
            MATCH (p:Person) SET p:$($Person), p[$gender] = p.gender, p[$country] = p.country
            REMOVE p:Person, p.gender, p.country\
            """);
        for (String type : List.of("KNOWS", "MEMBER_OF")) {
            server.run("MATCH (a)-[r:%1$s]->(b) CREATE (a)-[copy:$($%1$s)]->(b) SET copy = properties(r) DELETE r"
                    .formatted(type));
        }

        for (String recipe :
                recipes().filter(name -> !name.matches("load-csv|classes")).toList()) {
            begin(recipe);
            server.parameters()
                    .replaceAll((key, value) ->
                            value instanceof String name ? AWKWARD_NAMES.getOrDefault(name, name) : value);
            List<Recipe.Step> steps = Recipe.named(recipe).steps();
            assertThat(server.run(steps.subList(1, steps.size()))).as(recipe).isNotEmpty();
        }

        Record written = server.single("""
            MATCH (p) WHERE NOT p:Club
            RETURN count(*), count(p.fairSide), count(p.fairItemSide), count(p.fairTeam), count(p.fairBatchSide),
                   count(p.fairShard), count(p.fairSet), count(p.fairArm), count(p.fairCloseSide)\
            """);
        assertThat(written.values()).extracting(Value::asInt).containsOnly(PEOPLE);
    }

    @Test
    void theKeysDoWhatThePageSays() {
        server.loadExampleNetwork();
        begin("keys");
        assertThat(step(1).get(0).get("sideSizes").get(1).asInt()).isBetween(38, 42);
        assertThat(step(3)).extracting(row -> row.get("kind").asString()).containsExactly("mean", "degree");
        assertThat(step(4).get(0).get("answer").toString())
                .contains("obeys `togetherProperty`, `apart` and `minNeighbours`");
        assertThat(step(6).get(0).get("answer").toString()).contains("INFEASIBLE", "must be apart");
        assertThat(step(7).get(0).get("status").asString()).isEqualTo("OPTIMAL");
    }

    @Test
    void teamsAreEvenAndNoOneMeetsTwice() {
        server.loadExampleNetwork();
        begin("teams");
        IntStream.range(1, 6).forEach(this::step);
        assertThat(server.count("MATCH (p:Person) WITH DISTINCT p.fairBand AS band"))
                .isEqualTo(4);
        Recount.assertEven(server, "fairBand", "fairTeam", 8);
        Recount.assertEven(server, "gender", "fairTeam", 8);
        assertThat(numbers("MATCH (p:Person) WITH p.fairTeam AS team, avg(p.age) AS age RETURN stDev(age)")
                        .get(0))
                .isLessThan(0.2);
        assertThat(server.count("MATCH (p:Person) WITH DISTINCT p.fairRound1 AS first, p.fairRound3 AS last"))
                .isEqualTo(PEOPLE);
        assertThat(step(6))
                .singleElement()
                .satisfies(row -> assertThat(row.asMap()).isEqualTo(Map.of("meetings", 1L, "pairs", 3 * 40 * 10L)));
    }

    @Test
    void clubsAndFriendsInCommonAreCounted() {
        server.loadExampleNetwork();
        begin("other-ties");
        assertThat(step(1).get(0).get("cut").asLong())
                .isEqualTo(server.count(
                        "MATCH (c:Club) WHERE EXISTS { ({fairItemSide: 0})-->(c)<--({fairItemSide: 1}) }"));
        Recount.assertEven(server, "gender", "fairItemSide", 2);

        String cut = "MATCH (a {fairCloseSide: 0})-[:KNOWS]-(b {fairCloseSide: 1})";
        assertThat(step(2).get(0).get("cut").asLong())
                .isEqualTo(server.count(cut) + server.count(cut + " MATCH (a)-[:KNOWS]-()-[:KNOWS]-(b)"));
        Recount.assertEven(server, "gender", "fairCloseSide", 2);
    }

    /** Every split of a triangle cuts two ties. */
    @ParameterizedTest
    @ValueSource(strings = {"'KNOWS'", "['KNOWS']", "'*'"})
    void aDerivedTieInATriangleWeighsTwoAlsoIfFriendshipsAreStoredBothWays(String type) {
        server.run("MATCH (n) DETACH DELETE n");
        server.run("""
            CREATE (a:Person {gender: 'f'})-[:KNOWS]->(:Person {gender: 'f'})-[:KNOWS]->(:Person {gender: 'f'})
                   -[:KNOWS]->(a)-[:KNOWS]->(a)\
            """);
        server.run("MATCH (a)-[:KNOWS]->(b) CREATE (b)-[:KNOWS]->(a)");
        begin("other-ties");
        change("type: " + type);
        assertThat(sum(step(2), "cut")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void batchesWithAndWithoutApocWriteTheSplitOfAPlainCall(int way) {
        server.loadExampleNetwork();
        server.run("CALL fair.bisection('Person', 'KNOWS', 'gender')");
        begin("write-in-batches");
        assertThat(sum(step(way), "people")).isEqualTo(PEOPLE);
        assertThat(server.count("MATCH (p) WHERE p.fairBatchSide = p.fairSide")).isEqualTo(PEOPLE);

        server.run("MATCH (p) REMOVE p.fairBatchSide");
        server.run("CREATE CONSTRAINT failing FOR (p:Person) REQUIRE p.fairBatchSide IS UNIQUE");
        try {
            assertStops(way, "already exists");
        } finally {
            server.run("DROP CONSTRAINT failing");
        }
    }
}
