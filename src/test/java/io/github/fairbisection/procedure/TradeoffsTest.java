package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** {@code fair.tradeoffs}. {@code TradeoffsPropertyTest} holds the rows of all other keys against brute force. */
class TradeoffsTest extends ProcedureTestBase {
    /** Women and men sit in a ring, each in one arc, so a fair split cuts 4 and any other at least 2. */
    private static final String TWO_ARCS = "[i IN range(0, 39) | ['f', 'm'][i / 20]]";

    @Test
    void theRowsSayWhatTheColourAndTheToleranceCost() {
        ring(TWO_ARCS);
        set("gender", "[i IN range(0, 39) | CASE WHEN i < 10 THEN 'f' WHEN i < 20 THEN 'x' ELSE 'm' END]");
        List<Record> rows = tradeoffs(PEOPLE + ", 2");
        assertThat(rows.get(0).keys())
                .containsExactly("text", "bar", "change", "dropped", "epsilon", "status", "cut", "alone", "saving");
        assertThat(rows)
                .map(row -> row.values().stream().map(Value::asObject).toList())
                .containsExactly(
                        Arrays.asList("As asked, the cut is 4.", "", "none", null, 0.0, "OPTIMAL", 4L, 0L, 0.0),
                        List.of(
                                "Without 'gender', the cut is 2: 50% less.",
                                "█████", "drop", "gender", 0.0, "OPTIMAL", 2L, 0L, 0.5),
                        Arrays.asList(
                                "With epsilon 0.02, the cut is 4: the same.",
                                "",
                                "epsilon",
                                null,
                                0.02,
                                "OPTIMAL",
                                4L,
                                0L,
                                0.0),
                        Arrays.asList(
                                "With epsilon 0.05, the cut is 4: the same.",
                                "",
                                "epsilon",
                                null,
                                0.05,
                                "OPTIMAL",
                                4L,
                                0L,
                                0.0),
                        Arrays.asList(
                                "With epsilon 0.1, the cut is 4: the same.",
                                "",
                                "epsilon",
                                null,
                                0.1,
                                "OPTIMAL",
                                4L,
                                0L,
                                0.0),
                        Arrays.asList(
                                "With only the sizes, the cut is 2: 50% less.",
                                "█████", "sizesOnly", null, 0.0, "OPTIMAL", 2L, 0L, 0.5));
        assertThat(stored("fairSide")).containsOnlyNulls();
    }

    @Test
    void eachRowOfTwoColoursIsTheMinimumOfItsOwnCall() {
        for (int seed = 0; seed < 4; seed++) {
            db.clear();
            SplittableRandom random = new SplittableRandom(seed);
            db.load(
                    "Person",
                    40,
                    id -> Map.of("a", id / 20, "b", random.nextInt(2), "c", random.nextInt(2)),
                    "KNOWS",
                    IntStream.range(0, 60).map(i -> i % 40).toArray(),
                    IntStream.range(0, 60)
                            .map(i -> (i + 1 + random.nextInt(6)) % 40)
                            .toArray());
            List<Record> rows = tradeoffs("'Person', 'KNOWS', ['b', 'a'], 2, {intersect: true, method: 'exact'}");
            assertThat(rows)
                    .map(row -> row.get("cut"))
                    .containsExactlyElementsOf(Stream.of(
                                    "['a', 'b'], {intersect: true, ",
                                    "'a', {",
                                    "'b', {",
                                    "['a', 'b'], {",
                                    "['a', 'b'], {intersect: true, epsilon: 0.02, ",
                                    "['a', 'b'], {intersect: true, epsilon: 0.05, ",
                                    "['a', 'b'], {intersect: true, epsilon: 0.1, ",
                                    "null, {")
                            .map(call -> stats("'Person', 'KNOWS', " + call + "method: 'exact'}")
                                    .get("cut"))
                            .toList());
        }
    }

    @Test
    void nothingTakesThePlaceOfWhatIsDropped() {
        ring(TWO_ARCS);
        assertThat(cutsOfDrops("{targets: {f: 20, m: 0}}")).isEqualTo(Map.of("gender", 0L, "targets", 0L));
        assertThat(cutsOfDrops("{targets: {f: 20}}")).containsEntry("targets", 2L);
        assertThat(cutsOfDrops("{quotas: [{property: 'gender', min: 8}]}"))
                .isEqualTo(Map.of("gender", 2L, "quotas", 2L));
        set("gender", "[i IN range(0, 39) | CASE WHEN i < 10 THEN 'f' WHEN i < 20 THEN 'x' ELSE 'm' END]");
        assertThat(cutsOfDrops("{quotas: [{property: 'gender', min: 1}]}"))
                .isEqualTo(Map.of("gender", 4L, "quotas", 2L));
    }

    @Test
    void aKeyThatAsksNothingHasNoRowAndAPropertyHasOne() {
        ring();
        db.run("MATCH (p:Person) SET p.age = 20");
        assertThat(cutsOfDrops("{connected: false, minNeighbours: 0, balanceSums: 'age', balanceMeans: 'age'}"))
                .containsOnlyKeys("gender", "age");
        assertThat(db.run("CALL fair.bisection.stats(" + PEOPLE
                        + ", {epsilon: 0.05}) YIELD configuration CALL fair.tradeoffs(" + PEOPLE
                        + ", 2, configuration) YIELD change RETURN change"))
                .map(row -> row.get(0).asString())
                .containsExactly("none", "drop", "epsilon", "sizesOnly");
    }

    @Test
    void aLargerEpsilonNeverNarrowsASumAndTheRowSaysSo() {
        ring("['f', 'f', 'f', 'f']");
        set("load", "[400, 625, 400, 575]");
        assertThat(texts(PEOPLE + ", 2, {balanceSums: 'load'}"))
                .contains(
                        "As asked, the cut is 2.",
                        "With epsilon 0.02 and sums still within 0.03, the cut is 2: the same.",
                        "With epsilon 0.05, the cut is 2: the same.");
    }

    @Test
    void withoutASplitTheOtherRowsShowWhichChangeGivesOne() {
        ring(TWO_ARCS);
        db.run("MATCH (p:Person) SET p.family = CASE WHEN p.id < 12 THEN 1 END");
        List<Record> rows = tradeoffs(PEOPLE + ", 2, {togetherProperty: 'family', epsilon: 0.05}");
        assertThat(rows)
                .map(row -> row.get("text").asString())
                .containsExactly(
                        "As asked, no fair split exists.",
                        "Without 'gender', a fair split cuts 2.",
                        "Without `togetherProperty`, a fair split cuts 2.",
                        "With epsilon 0.1, no fair split exists.",
                        "With only the sizes, a fair split cuts 2.");
        assertThat(rows)
                .allMatch(row -> row.get("saving").isNull() && row.get("bar").isNull());
        assertThat(rows.get(0).asMap())
                .containsEntry("status", "INFEASIBLE")
                .containsEntry("cut", null)
                .containsEntry("alone", null);

        assertThat(texts(PEOPLE + ", 2, {togetherProperty: 'family', widen: true}")
                        .get(0))
                .startsWith("As asked, the nearest split cuts ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2, {effort: 'fast'}",
                "5, {effort: 'fast', balanceDegree: true}",
                "2, {timeLimitSeconds: 0.01}",
                "3, {timeLimitSeconds: 1e-9, epsilon: 0.05}",
                "2, {effort: 'fast', seedProperty: 'old', maxMoves: 400, minNeighbours: 1}"
            })
    void onALargeGraphALooserRowNeverCutsMore(String rest) {
        network(1600, 3);
        db.run("MATCH (p:Person) SET p.old = p.id % 2");
        Map<String, List<Double>> cuts = tradeoffs("'Person', 'KNOWS', ['gender', 'country'], " + rest).stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("change").asString(),
                        Collectors.mapping(row -> row.get("cut", Double.POSITIVE_INFINITY), Collectors.toList())));
        double asked = cuts.get("none").get(0);
        assertThat(cuts.get("drop"))
                .allSatisfy(
                        cut -> assertThat(cut).isBetween(cuts.get("sizesOnly").get(0), asked));
        assertThat(cuts.get("epsilon")).allMatch(cut -> cut <= asked).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void theFirstRowPointsToWarningsOnTheInput() {
        ring("['f', 'f', 'm', 'm', 'f', 'f', 'm', null]");
        assertThat(texts(PEOPLE + ", 2"))
                .filteredOn(text -> text.contains("warning"))
                .containsExactly("As asked, the cut is 2. See 1 warning in .stats.");
        assertThat(stats(PEOPLE).get("warnings").size()).isOne();
    }

    @Test
    void eachRowSaysSoIfTimeRanOut() {
        network(800, 5);
        assertThat(texts(PEOPLE + ", 2, {timeLimitSeconds: 1e-9}"))
                .hasSize(6)
                .allMatch(text -> text.endsWith(". Time ran out."));
    }

    @Test
    void theRowsDoNotDependOnTheThreads() {
        network(800, 5);
        assertThat(tradeoffs(PEOPLE + ", 4, {concurrency: 1, effort: 'fast'}"))
                .isEqualTo(tradeoffs(PEOPLE + ", 4, {concurrency: 2, effort: 'fast'}"));
    }

    @Test
    void noNodesCutNothing() {
        ring();
        assertThat(tradeoffs("[], 'KNOWS', 'gender', ['a', 'b']"))
                .hasSize(6)
                .allMatch(
                        row -> row.get("cut").asInt() == 0 && row.get("saving").asDouble() == 0);
    }

    @Test
    void badInputGetsTheUsualErrors() {
        ring();
        assertRefused("CALL fair.tradeoffs('Person', 'KNOWS', 'gendr', 2)", "'gender'");
        assertRefused("CALL fair.tradeoffs('Person', 'knows', 'gender', 2)", "KNOWS");
        assertRefused("CALL fair.tradeoffs(" + PEOPLE + ", 1)", "`sides`");
        assertRefused(
                "CALL fair.tradeoffs(" + PEOPLE + ", 2, {writeProperty: 'x'})", "`writeProperty", "does not apply");
        assertRefused("CALL fair.tradeoffs(" + PEOPLE + ", 2, {runs: 3})", "fair.explain");
    }

    private List<Record> tradeoffs(String arguments) {
        return db.run("CALL fair.tradeoffs(" + arguments + ")");
    }

    private List<String> texts(String arguments) {
        return tradeoffs(arguments).stream()
                .map(row -> row.get("text").asString())
                .toList();
    }

    private Map<String, Long> cutsOfDrops(String config) {
        return tradeoffs(PEOPLE + ", 2, " + config).stream()
                .filter(row -> row.get("change").asString().equals("drop"))
                .collect(Collectors.toMap(
                        row -> row.get("dropped").asString(),
                        row -> row.get("cut").asLong()));
    }
}
