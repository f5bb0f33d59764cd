package io.github.fairbisection.server;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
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

/** Runs each file of {@code cypher/} on the example network after its first split, and judges what it gives. */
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
            "'age'", "\"a.`ge\"");

    private final StockServer server;

    RecipesIT(StockServer server) {
        this.server = server;
    }

    static Stream<String> recipes() {
        return Recipe.all().stream().map(Recipe::name);
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void theRecipeDoesWhatItSays(String name) {
        server.loadExampleNetwork();
        server.run(Recipe.named("split").steps());

        judgeOf(name).accept(server.run(Recipe.named(name).steps()));
    }

    @Test
    void namesWithBackticksAndQuotesStayData() {
        server.loadExampleNetwork();
        server.run(withAwkwardNames("""
                MATCH (p:Person)
                SET p:$('Person'), p['gender'] = p.gender, p['country'] = p.country, p['age'] = p.age
                REMOVE p:Person, p.gender, p.country, p.age"""));
        for (String type : List.of("KNOWS", "MEMBER_OF")) {
            server.run(
                    withAwkwardNames("MATCH (a)-[r:%1$s]->(b) CREATE (a)-[:$('%1$s')]->(b) DELETE r".formatted(type)));
        }

        // The two recipes that load data choose their own names.
        List<String> loaders = List.of("example-network", "load-csv");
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
                RETURN count(*), count(p.fairSide), count(p.clubSide), count(p.bandSide), count(p.batchSide),
                       count(p.shard), count(p.randomSide) + 4, count(p.class) + 4, count(p.arm) + 4""");
        assertThat(written.values()).extracting(Value::asInt).containsOnly(PEOPLE + 4);
    }

    private static String withAwkwardNames(String statement) {
        String renamed = statement;
        for (Map.Entry<String, String> name : AWKWARD_NAMES.entrySet()) {
            renamed = renamed.replace(name.getKey(), name.getValue());
        }
        return renamed;
    }

    private Consumer<List<Record>> judgeOf(String recipe) {
        return switch (recipe) {
            case "example-network" -> this::addsNothingTheSecondTime;
            case "split" -> this::splitsEvenly;
            case "draw-sides" -> this::drawsEveryPersonAndTheCut;
            case "count-groups" -> this::countsThreeGenders;
            case "compare-with-random" -> this::cutsFarLessThanRandom;
            case "draw-summary" -> this::joinsEachGroupToEachSide;
            case "ab-test" -> this::makesArmsEvenInTwoColours;
            case "train-validation-test" ->
                rows -> assertThat(column(rows, "people")).containsExactly(160L, 20L, 20L);
            case "classes-with-pins" -> this::obeysThePins;
            case "split-after-growth" -> this::movesFew;
            case "derived-ties" -> this::cutsSharedClubs;
            case "bin-a-number" -> this::makesFourEvenBands;
            case "audit" -> this::flagsTheShards;
            case "write-in-batches" -> this::writesTheSameSplit;
            case "load-csv" -> this::provesTheLoadedSplit;
            default -> throw new AssertionError("No test judges the recipe " + recipe);
        };
    }

    private void addsNothingTheSecondTime(List<Record> rows) {
        assertThat(rows.get(0).values()).extracting(Value::asInt).containsExactly(PEOPLE, RELATIONSHIPS);
        assertThat(count("MATCH (:Person)")).isEqualTo(PEOPLE);
        assertThat(count("MATCH ()-[:KNOWS]->()")).isEqualTo(RELATIONSHIPS);
    }

    private void splitsEvenly(List<Record> rows) {
        Recount.assertEven(server, "gender", "fairSide", 2);
        assertThat(column(rows, "cut")).containsExactly(Recount.cut(server, "fairSide"));
    }

    private void drawsEveryPersonAndTheCut(List<Record> rows) {
        assertThat(rows.stream()
                        .map(row ->
                                row.get("person").asNode().labels().iterator().next())
                        .collect(groupingBy(label -> label, counting())))
                .isEqualTo(Map.of("Side0", 100L, "Side1", 100L));
        long cut = Recount.cut(server, "fairSide");
        assertThat(rows.stream()
                        .flatMap(row -> row.get("relationships").asList(Value::asRelationship).stream())
                        .collect(groupingBy(relationship -> relationship.type(), counting())))
                .isEqualTo(Map.of("CUT", cut, "KEPT", RELATIONSHIPS - cut));
    }

    private void countsThreeGenders(List<Record> rows) {
        assertThat(column(rows, "group")).containsExactly("m", "f", "x");
        assertThat(rows.get(2).get("counts").asList()).containsExactly(8L, 8L);
    }

    private void cutsFarLessThanRandom(List<Record> rows) {
        Recount.assertEven(server, "gender", "randomSide", 2);
        assertThat(column(rows, "fair")).containsExactly(true, true);
        assertThat(rows.get(1).get("cut").asInt())
                .isGreaterThan(4 * rows.get(0).get("cut").asInt());
    }

    private void joinsEachGroupToEachSide(List<Record> rows) {
        assertThat(rows)
                .extracting(row -> row.get("group").get("name").asString() + " "
                        + row.get("count").asRelationship().type())
                .containsExactlyInAnyOrder("m 46", "m 47", "f 45", "f 46", "x 8", "x 8");
    }

    private void makesArmsEvenInTwoColours(List<Record> rows) {
        assertThat(column(rows, "arm")).containsExactly("control", "treatment");
        Recount.assertEven(server, "gender", "arm", 2);
        Recount.assertEven(server, "country", "arm", 2);
    }

    private void obeysThePins(List<Record> rows) {
        assertThat(rows.get(0).get("sideSizes").asList()).hasSize(8).containsOnly(25L);
        Recount.assertEven(server, "gender", "class", 8);
        assertThat(count("MATCH (p) WHERE p.class = p.pinnedClass")).isEqualTo(3);
    }

    private void movesFew(List<Record> rows) {
        Recount.assertEven(server, "gender", "fairSide", 2);
        assertThat(rows.get(0).get("sideSizes").asList()).containsExactly(102L, 102L);
        assertThat(rows.get(0).get("nodePropertiesWritten").asInt()).isBetween(4, PEOPLE / 10);
    }

    private void cutsSharedClubs(List<Record> rows) {
        Recount.assertEven(server, "gender", "clubSide", 2);
        assertThat(column(rows, "cut"))
                .containsExactly(count("MATCH (a {clubSide: 0})-[:MEMBER_OF]->()<-[:MEMBER_OF]-(b {clubSide: 1})"));
    }

    private void makesFourEvenBands(List<Record> rows) {
        assertThat(column(rows, "band")).containsExactly(0L, 1L, 2L, 3L);
        Recount.assertEven(server, "band", "bandSide", 2);
    }

    private void flagsTheShards(List<Record> rows) {
        assertThat(column(rows, "fair")).containsExactly(false);
        assertThat(column(rows, "cut")).containsExactly(Recount.cut(server, "shard"));
        assertThat(rows.get(0).get("violations").asList()).isNotEmpty();
    }

    private void writesTheSameSplit(List<Record> rows) {
        assertThat(column(rows, "people")).containsExactly(100L, 100L);
        assertThat(count("MATCH (p) WHERE p.batchSide = p.fairSide")).isEqualTo(PEOPLE);
    }

    /** The two circles of four are joined by one light tie, but hold three and one of a gender: p3 and p8 must swap. */
    private void provesTheLoadedSplit(List<Record> rows) {
        assertThat(column(rows, "status")).containsExactly("OPTIMAL");
        assertThat(column(rows, "cut")).containsExactly(7L);
    }

    private long count(String match) {
        return server.single(match + " RETURN count(*)").get(0).asLong();
    }

    private static List<Object> column(List<Record> rows, String name) {
        return rows.stream().map(row -> row.get(name).asObject()).toList();
    }
}
