package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Splits under sums, means and sizes, on inputs as analysts have them. */
class NumbersTest extends ProcedureTestBase {
    @Test
    void sumsMeansAndDegreesHoldTogetherAsCypherCountsThem() {
        network(400, 1);
        db.run("MATCH (p:Person) SET p.load = 1 + p.id / 40, p.score = sin(p.id / 50.0)");
        Record summary = db.single("CALL fair.partition(" + PEOPLE
                + ", 3, {balanceSums: 'load', balanceMeans: 'score', balanceDegree: true})");
        List<Record> sides = db.run("""
            MATCH (p:Person) WITH collect(p) AS all, sum(p.load) AS load, avg(p.score) AS mean, stDevP(p.score) AS sd,
                                  sum(COUNT {(p)-[:KNOWS]-(q) WHERE q <> p}) AS degree
            UNWIND all AS p
            WITH p.fairSide AS side, load, mean, sd, degree, sum(p.load) AS ownLoad, avg(p.score) AS ownMean,
                 sum(COUNT {(p)-[:KNOWS]-(q) WHERE q <> p}) AS ownDegree
            RETURN ownLoad, abs(3.0 * ownLoad / load - 1) <= 0.03 AND abs(ownMean - mean) <= 0.05 * sd
                            AND abs(3.0 * ownDegree / degree - 1) <= 0.03 AS fair ORDER BY side\
            """);
        assertThat(sides).hasSize(3).allMatch(side -> side.get("fair").asBoolean());
        assertThat(summary.get("balances").get(0).get("values").asList())
                .isEqualTo(sides.stream().map(side -> side.get(0).asObject()).toList());
        assertStoredEvenly(3, "gender");
    }

    @Test
    void aNodeThatFitsOnNoSideIsNamedAndWideningKeepsTheOthersEven() {
        ring("[i IN range(0, 60) | 'f']");
        set("load", "[100] + [i IN range(1, 60) | 1]");
        String call = "CALL fair.partition('Person', 'KNOWS', null, 4, {nodeWeightProperty: 'load'%s})";
        assertRefused(call.formatted(""), "INFEASIBLE", "Person 0", "widen");

        Record widened = db.single(call.formatted(", widen: true"));
        assertThat(widened.asMap())
                .containsAllEntriesOf(Map.of("status", "WIDENED", "lowerBound", 0L, "violationCount", 4L));
        assertThat(warnings(widened)).contains("not fair");
        assertThat(widened.get("balances").get(0).get("values").asList(Value::asInt))
                .filteredOn(load -> load < 100)
                .hasSize(3)
                .allSatisfy(load -> assertThat(load).isBetween(18, 22));
        assertThat(stored("fairSide")).doesNotContainNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "7",
                "0.1",
                "(i % 10) / 10.0",
                "CASE WHEN i % 20 = 0 THEN 1000000000000 ELSE 1 END",
                "CASE WHEN i % 20 = 0 THEN 1e12 ELSE 0.1 END",
                "100000000000000000 + i"
            })
    void oddNumbersAreBalanced(String value) {
        ring("[i IN range(0, 39) | i % 2]");
        set("x", "[i IN range(0, 39) | " + value + "]");
        assertThat(stats(PEOPLE + ", {balanceSums: 'x', balanceMeans: 'x'}").asMap())
                .containsEntry("cut", 2L);
    }

    @Test
    void oneOutlierIsAllowedForExactly() {
        ring();
        set("x", "[1000000000000, 1, 1, 1, 1, 1, 1, 1]");
        String call = "'Person', 'KNOWS', null, {nodeWeightProperty: 'x', maxSize: %d}";
        assertThat(stats(call.formatted(1_000_000_000_000L)).get("sideSizes").asList(Value::asInt))
                .containsExactlyInAnyOrder(1, 7);
        assertThat(stats(call.formatted(999_999_999_999L)).get("status").asString())
                .isEqualTo("INFEASIBLE");
    }

    @Test
    void manyLabelsAreWidenedByLittle() {
        SplittableRandom random = new SplittableRandom(0);
        db.load(
                "Person",
                5000,
                id -> Map.of("labels", random.ints(0, 100).distinct().limit(10).toArray()),
                "KNOWS",
                new int[0],
                new int[0]);
        Record summary = db.single("CALL fair.partition.stats('Person', [], 'labels', 5, {widen: true})");
        assertThat(summary.get("cut").asInt()).isZero();
        assertThat(summary.get("violations").values())
                .allSatisfy(violation -> assertThat(violation.get("count").asInt())
                        .isBetween(
                                violation.get("min").asInt() - 2,
                                violation.get("max").asInt() + 2));
    }

    @Test
    void aRareLabelReachesEverySide() {
        ring("[['rare'], ['rare'], [], [], [], [], [], [], [], []]");
        Record summary = stats(PEOPLE + ", {shares: [80, 20], minPerGroup: 1}");
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsExactly(8, 2);
        assertThat(ofGroups(summary, "counts")).containsExactly(List.of(7L, 1L), List.of(1L, 1L));
    }

    @Test
    void sizesLetASmallCliqueStayWhole() {
        db.run("""
            UNWIND range(0, 59) AS id
            CREATE (p:Person {id: id, clique: CASE WHEN id < 5 THEN 0 WHEN id < 25 THEN 1 ELSE 2 END})
            WITH collect(p) AS people UNWIND people AS a UNWIND people AS b
            WITH a, b WHERE a.id < b.id AND (a.clique = b.clique OR b.id = a.id + 1) CREATE (a)-[:KNOWS]->(b)\
            """);
        Record summary = db.single("CALL fair.partition('Person', 'KNOWS', null, 3, {minSize: 10, maxSize: 40})");
        assertThat(summary.get("sideSizes").asList(Value::asInt))
                .allSatisfy(size -> assertThat(size).isBetween(10, 40));
        List<Object> sides = stored("fairSide");
        assertThat(sides.subList(0, 5)).containsOnly(sides.get(0));
    }

    @Test
    void sizesThatCannotAddUpAreInfeasible() {
        ring();
        for (String sizes : List.of("minSize: 5", "maxSize: 3", "minSize: 1e30", "minSize: 4.2, maxSize: 4.8")) {
            assertRefused("CALL fair.bisection('Person', 'KNOWS', null, {" + sizes + "})", "INFEASIBLE");
        }
    }
}
