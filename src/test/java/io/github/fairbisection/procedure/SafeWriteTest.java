package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;

/** A write replaces only sides, and changes as few of them as it can. */
class SafeWriteTest extends ProcedureTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"'Ann'", "2", "-1", "0.5", "true", "[0]", "'0'", "''", "date('2020-01-02')"})
    void aValueThatIsNoSideIsReplacedOnlyWithOverwrite(String value) {
        ring();
        set("name", "[0, 1, null, 0, " + value + "]");
        String call = "CALL fair.bisection(" + PEOPLE + ", {writeProperty: 'name'%s})";

        assertRefused(call.formatted(""), "'name' is ", "nothing was written", "`overwrite: true`");
        assertRefused(call.formatted(", overwrite: false"), "`overwrite: true`");
        db.run(call.formatted(", overwrite: true"));

        assertThat(stored("name")).containsOnly(0L, 1L);
    }

    @Test
    void theRefusalShowsTheValueAndComesBeforeTheSearch() {
        ring();
        set("name", "['Ann', 'Bo']");

        assertRefused("CALL fair.bisection(" + PEOPLE + ", {writeProperty: 'name', maxCut: 0})", "is 'Ann' on");
    }

    @Test
    void sidesOfAnotherCallAreNotThisCallsSides() {
        ring();
        String call = "CALL fair.partition(" + PEOPLE + ", %s, {writeProperty: 'part'})";
        db.run(call.formatted(2));
        db.run(call.formatted(4));

        assertRefused(call.formatted(2), "`overwrite: true`");
        assertRefused(call.formatted("['a', 'b', 'c', 'd']"), "`overwrite: true`");
    }

    @Test
    void theDefaultPropertyTheSeedAndUnselectedNodesNeedNoKey() {
        ring();
        set("fairSide", "['old', 7]");
        set("team", "['old', 7, 0, 1]");
        db.run("CREATE (:Other {part: 'mine'})");

        write(PEOPLE);
        write(PEOPLE + ", {seedProperty: 'team', writeProperty: 'team'}");
        write(PEOPLE + ", {writeProperty: 'part'}");

        List.of("fairSide", "team", "part")
                .forEach(key -> assertThat(stored(key)).containsOnly(0L, 1L));
        assertThat(db.single("MATCH (o:Other) RETURN o.part").get(0).asString()).isEqualTo("mine");
    }

    @Test
    void overwriteBelongsToAWriteAndNeverReplacesAnInput() {
        ring();

        assertRefused(
                "CALL fair.bisection.stats(" + PEOPLE + ", {overwrite: true})", "overwrite", "in the modes that write");
        assertRefused("CALL fair.bisection(" + PEOPLE + ", {writeProperty: 'gender', overwrite: true})", "`colour`");
        assertThat(write(PEOPLE).get("configuration").asMap()).containsEntry("overwrite", false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 1]", "[0, 1, 2, 3, 4]", "['a', 'b', 'c']"})
    void aRepeatedCallKeepsWhateverNumberingIsStored(String values) {
        network(400, 1);
        String sides = values.contains("'") ? values : "size(" + values + ")";
        String call = "CALL fair.partition(" + PEOPLE + ", " + sides + ", {effort: 'fast'})";
        db.run(call);
        db.run("WITH " + values + " AS v MATCH (p) SET p.fairSide = "
                + "[i IN range(0, size(v) - 1) WHERE v[i] = p.fairSide | v[i - 1]][0]");
        List<Object> rotated = stored("fairSide");

        Record row = db.single(call);

        assertThat(row.get("nodePropertiesWritten").asInt()).isZero();
        assertThat(stored("fairSide")).isEqualTo(rotated);
        Record audit = db.single("CALL fair.audit(" + PEOPLE + ", 'fairSide')");
        for (String column : List.of("sideSizes", "sideStats", "groups")) {
            assertThat(row.get(column)).isEqualTo(audit.get(column));
        }
    }

    @Test
    void afterTheGraphHasGrownFewOfTheOldNodesChange() {
        int[] sources = IntStream.range(0, 4 * 840).map(i -> i / 4).toArray();
        SplittableRandom random = new SplittableRandom(1);
        int[] targets = IntStream.of(sources)
                .map(from -> 2 * random.nextInt(400) + from % 2)
                .toArray();
        db.load("Person", 840, id -> Map.of("gender", id / 2 % 2), "KNOWS", sources, targets);
        String old = "COLLECT { MATCH (p:Person WHERE p.id < 800) RETURN p }, 'KNOWS', 'gender'";

        for (int first = 0; first < 2; first++) {
            write(old);
            db.run("MATCH (p:Person) SET p.fairSide = CASE WHEN p.id < 800 THEN (p.id + " + first + ") % 2 END");

            assertThat(write(PEOPLE).get("nodePropertiesWritten").asInt()).isEqualTo(40);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shares: [3, 1]",
                "fixedProperty: 'pin'",
                "targets: {f: 1}",
                "seedProperty: 'half'",
                "quotas: [{property: 'half', value: 0, max: [4, 0]}]",
                "nodeWeightProperty: 'id', maxSize: [14, 20]"
            })
    void sidesThatADemandTellsApartKeepTheirNumbers(String keys) {
        ring();
        set("pin", "[0]");
        set("half", "[0, 0, 0, 0, 1, 1, 1, 1]");
        write(PEOPLE + ", {" + keys + "}");
        List<Object> first = stored("fairSide");
        db.run("MATCH (p) SET p.fairSide = 1 - p.fairSide");

        write(PEOPLE + ", {" + keys + "}");

        assertThat(stored("fairSide")).isEqualTo(first);
    }

    @Test
    void theOtherSidesStillKeepTheirStoredNumbers() {
        ring();
        set("pin", "[0]");
        String call = "CALL fair.partition(" + PEOPLE + ", 4, {fixedProperty: 'pin'})";
        db.run(call);
        db.run("MATCH (p) SET p.fairSide = [0, 2, 3, 1][p.fairSide]");

        assertThat(db.single(call).get("nodePropertiesWritten").asInt()).isZero();
    }

    @Test
    void aSeedOfNumbersKeepsItsOrderAmongNamedSides() {
        ring();
        set("fairSide", "[0, 0, 0, 0, 1, 'a', 1, 1]");

        db.run("CALL fair.partition(" + PEOPLE + ", ['a', 'b'], {seedProperty: 'fairSide'})");

        assertThat(stored("fairSide")).containsExactly("a", "a", "a", "a", "b", "b", "b", "b");
    }

    @Test
    void theRowStartsWithWhatAPersonReads() {
        ring();

        assertThat(write(PEOPLE).keys()).startsWith("summary", "warnings", "status", "cut");
        assertThat(stats(PEOPLE).keys()).startsWith("summary", "warnings", "status", "cut");
        assertThat(db.single("CALL fair.audit(" + PEOPLE + ", 'fairSide')").keys())
                .startsWith("summary", "warnings", "fair", "cut");
    }
}
