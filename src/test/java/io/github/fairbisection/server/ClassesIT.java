package io.github.fairbisection.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

/** The recipe for classes, on the sample sheet as teachers change it. Plain Cypher recounts what it promises. */
class ClassesIT extends RecipeTestBase {
    private static final int LOAD = 2;
    private static final int SPLIT = 3;
    private static final int PUPILS = 4;
    private static final int CLASSES = 5;
    private static final String PAIRS =
            "MATCH (a:FairPupil), (b:FairPupil) WHERE a.fairClass = b.fairClass AND b.name IN ";

    ClassesIT(StockServer server) {
        super(server);
    }

    @BeforeEach
    void start() {
        server.run("MATCH (n) DETACH DELETE n");
        begin("classes");
        step(1);
    }

    @AfterEach
    void restoreTheSample() throws IOException {
        save(text -> text);
    }

    @Test
    void theClassesAreEvenKeepTheRulesAndGiveEveryoneWhoChoseAFriend() {
        step(LOAD);
        step(SPLIT);

        assertThat(column(step(CLASSES), "size")).containsExactly(16.0, 16.0, 16.0);
        assertThat(server.count(PAIRS + "a.apart")).isZero();
        assertThat(server.count(PAIRS + "a.together")).isEqualTo(2);
        assertThat(server.count(PAIRS + "a.choice WITH DISTINCT a")).isEqualTo(47);
        assertThat(server.count("MATCH (s) WHERE s.fairClass <> s.mayNotJoin OR s.fairClass = s.mustJoin"))
                .isEqualTo(3);
        assertThat(numbers("MATCH (s) WITH s.fairClass AS class, s.minority AS minority, count(*) AS n RETURN n"))
                .hasSizeGreaterThan(4)
                .allMatch(pupils -> pupils >= 2);
        Record all = server.single("MATCH (s) RETURN avg(s.score), stDevP(s.score)");
        assertThat(numbers("MATCH (s) WITH s.fairClass AS class, avg(s.score) AS mean RETURN mean"))
                .allSatisfy(mean -> assertThat(mean)
                        .isCloseTo(all.get(0).asDouble(), within(all.get(1).asDouble() / 10)));
        List<Record> pupils = step(PUPILS);
        assertThat(pupils.stream()
                        .mapToLong(row -> row.get("withFriends").size())
                        .sum())
                .isEqualTo(server.count(PAIRS + "a.choice"));
        assertThat(pupils.stream()
                        .mapToLong(row -> row.get("withDisliked").size())
                        .sum())
                .isEqualTo(server.count(PAIRS + "a.dislike"))
                .isLessThan(3);
    }

    /** Pupil 16 is the first choice of Pupil 13, and Pupil 47 chose no one in the first three columns. */
    @Test
    void furtherNumberedColumnsCountAndAColumnOfOnesOwnIsBalanced() throws IOException {
        save(text -> text.replace("\n", ",,,,calm\n")
                .replaceFirst(",,,,calm", ",apart2,choice4,choice5,behaviour")
                .replaceAll("(?m)^(Pupil (?:.1|48).*)calm", "$1lively")
                .replaceAll("(?m)^(Pupil 13.*),,,,calm", "$1,Pupil 16,,,calm")
                .replaceAll("(?m)^(Pupil 47.*),,,,calm", "$1,,,Pupil 10,calm"));
        assertThat(step(LOAD).get(0).get("ignoredColumns").asList()).containsExactly("behaviour");
        change("colours: ['gender', 'behaviour']");
        assertStops(SPLIT, "'behaviour'");

        change("columns: {gender: 'text', behaviour: 'text'}");
        step(LOAD);
        step(SPLIT);
        assertThat(server.count(
                        "MATCH (a {name: 'Pupil 13'}), (b {name: 'Pupil 16'}) WHERE a.fairClass <> b.fairClass"))
                .isOne();
        assertThat(server.count("MATCH (a {name: 'Pupil 47'}), (b {name: 'Pupil 10'}) WHERE a.fairClass = b.fairClass"))
                .isOne();
        assertThat(step(CLASSES))
                .allSatisfy(row -> assertThat(row.get("groups").asList()).contains("behaviour lively: 2"));
    }

    @Test
    void aWrongClassNamesThePupilAndTheCells() throws IOException {
        save(text -> text.replace(",7B,", ",7Z,"));
        assertStops(LOAD, "Pupil 18", "`mustJoin` is '7Z'");
        save(text -> text.replace(",7B,", ",7b,7B"));
        step(LOAD);
        assertStops(SPLIT, "Pupil 18", "both mustJoin and mayNotJoin: 7B");
    }

    @Test
    void aSheetWithoutRowsOrWithoutAColumnErasesNothing() throws IOException {
        step(LOAD);
        save(text -> text.lines().findFirst().orElseThrow());
        assertStops(LOAD, "no rows");
        save(text -> text.replaceAll("(?m)^((?:[^,\n]*,){3})[^,\n]*,", "$1"));
        assertStops(LOAD, "no column 'score'");
        change("columns: {gender: 'text'}");
        step(LOAD);
        assertThat(server.count("MATCH (s:FairPupil) WHERE s.score > 0")).isEqualTo(47);
    }

    @Test
    void classesThatFailAfterANewLoadLeaveNothingToHandOn() throws IOException {
        step(LOAD);
        step(SPLIT);
        save(text -> text.replace(",Pupil 33,,,\n", ",Pupil 33,,7A,\n"));
        step(LOAD);
        assertStops(SPLIT, "INFEASIBLE", "Pupil 05", "Pupil 33");
        for (int step : new int[] {PUPILS, CLASSES, CLASSES + 1}) {
            assertStops(step, "'fairClass', which no selected node has");
        }
    }

    @Test
    void aLatePupilIsPlacedAsThePageSaysAndOneWhoLeftGetsNoClass() throws IOException {
        step(LOAD);
        step(SPLIT);
        save(text -> text.replaceAll("Pupil 39,m.*", "Pupil 49,m,yes,84.0,Pupil 38,Pupil 41,,,,,,,")
                .replace("Pupil 39", ""));
        assertThat(step(LOAD).get(0).get("formerPupils").asList()).containsExactly("Pupil 39");
        change(JobsIT.printed("classes.md", "keys: {minNeighbours: 1, seedProperty"));
        step(SPLIT);
        assertThat(server.count("MATCH (s) WHERE s.fairClass <> s.fairEarlier")).isLessThanOrEqualTo(2);
        assertThat(step(PUPILS))
                .extracting(row -> row.get("name").asString())
                .hasSize(48)
                .contains("Pupil 49")
                .doesNotContain("Pupil 39");
    }

    @Test
    void aSheetMayHaveItsOwnHeadersAndFewColumnsAndChoosingOneselfIsChoosingNoOne() throws IOException {
        save(text -> "Child;Friend 1;Friend 2\na;A;\nb;c;\nc;;b\nd;;\n");
        change(
                "classes: ['Oak', 'Elm'], headers: {name: 'Child', choice: 'Friend'}, columns: {}, colours: [], means: {}, minorities: []");
        step(LOAD);
        step(SPLIT);
        assertThat(sum(step(PUPILS), "chose")).isEqualTo(2);
        assertThat(server.count(PAIRS + "a.choice AND a <> b")).isEqualTo(2);
    }

    private void save(UnaryOperator<String> change) throws IOException {
        server.saveSamples(change, UTF_8);
    }
}
