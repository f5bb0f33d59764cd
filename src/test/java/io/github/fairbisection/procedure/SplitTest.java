package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** What is asked for reaches the solvers, and what they find reaches the caller. */
class SplitTest extends ProcedureTestBase {
    @ParameterizedTest
    @CsvSource({"1, 2, gender", "2, 2, country", "3, 2, gender country", "4, 3, country", "5, 8, gender"})
    void theSplitIsFairAndItsCutEqualsARecount(long seed, int sides, String colours) {
        network(601, seed);
        String[] properties = colours.split(" ", -1);
        Record summary = db.single(
                "CALL fair.partition('Person', 'KNOWS', $colours, $sides)",
                Map.of("colours", properties, "sides", sides));
        assertStoredEvenly(sides, properties);
        assertThat(summary.get("cut").asLong())
                .isEqualTo(storedCut())
                .isGreaterThanOrEqualTo(summary.get("lowerBound").asLong());
        assertThat(summary.get("groups").asList(group -> group.get("size").asInt()))
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void everyModeAndConcurrencyGivesOneSplit() {
        network(1000, 6);
        long cut =
                write(PEOPLE + ", {concurrency: 1, randomSeed: 3}").get("cut").asLong();
        assertThat(stats(PEOPLE + ", {concurrency: 64, randomSeed: 3}")
                        .get("cut")
                        .asLong())
                .isEqualTo(cut);
        assertThat(db.single("CALL fair.bisection.stream(" + PEOPLE + ", {concurrency: 2, randomSeed: 3})"
                                + " YIELD node, side WHERE node.fairSide = side RETURN count(*)")
                        .get(0)
                        .asInt())
                .isEqualTo(1000);
    }

    @Test
    void windowsFollowTheSharesInExactArithmetic() {
        ring("[i IN range(1, 100) | 'f']");
        Value group = db.single("CALL fair.partition.stats(" + PEOPLE + ", 3, {shares: [0.7, 0.2, 0.1], epsilon: 0.1})")
                .get("groups")
                .get(0);
        assertThat(group.get("min").asList(Value::asInt)).containsExactly(63, 18, 9);
        assertThat(group.get("max").asList(Value::asInt)).containsExactly(77, 22, 11);
    }

    @Test
    void targetsMatchTheTextOrTheValue() {
        ring("[1, 1, 1, 1, 2.0, 2.0, null, null]");
        assertThat(ofGroups(stats(PEOPLE + ", {targets: {`1`: 4, `2`: 2.0}}"), "counts"))
                .containsExactly(List.of(4L, 0L), List.of(2L, 0L), List.of(1L, 1L));
        assertThat(ofGroups(stats(PEOPLE + ", {targets: [[1.0, 1], [null, 0]]}"), "counts"))
                .containsExactly(List.of(1L, 3L), List.of(1L, 1L), List.of(0L, 2L));
        db.run("CREATE (:Person {gender: '1'})");
        assertRefused("CALL fair.bisection(" + PEOPLE + ", {targets: {`1`: 1}})", "more than one group: 1, '1'");
        assertRefused("CALL fair.partition(" + PEOPLE + ", 3, {targets: {`2`: 1}})", "`targets` needs two sides");
        assertRefused(
                "CALL fair.bisection('Person', 'KNOWS', ['gender', 'id'], {targets: {`2`: 1}})",
                "one `colour` property");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "multilevel", "exact", "decomposition"})
    void pinsHoldInEveryMethod(String method) {
        ring();
        String arguments = PEOPLE + ", {fixedProperty: 'pin', method: '" + method + "'}";
        db.run("MATCH (p:Person) SET p.pin = [1, 0.0, 1][p.id]");
        assertThat(write(arguments).get("cut").asLong()).isEqualTo(storedCut());
        assertThat(stored("fairSide").subList(0, 3)).containsExactly(1L, 0L, 1L);
        assertStoredEvenly(2, "gender");

        db.run("MATCH (p:Person {id: 4}) SET p.pin = 1");
        assertThat(stats(arguments).get("status").asString()).isEqualTo("INFEASIBLE");
        assertThat(assertRefused("CALL fair.bisection(" + arguments + ")", "gender = 'f'"))
                .startsWith("INFEASIBLE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "-1", "0.5", "'0'", "true"})
    void aValueThatNamesNoSideIsAnErrorAsAPinAndAWarningAsASeed(String value) {
        ring();
        db.run("MATCH (p:Person {id: 0}) SET p.side = " + value);
        assertRefused(
                "CALL fair.bisection(" + PEOPLE + ", {fixedProperty: 'side'})",
                "`fixedProperty`",
                "from 0 to 1",
                value);
        assertThat(warnings(write(PEOPLE + ", {seedProperty: 'side'}"))).contains("`seedProperty`", value);
        assertStoredEvenly(2, "gender");
    }

    @Test
    void aSplitCanSeedItsSuccessor() {
        network(400, 7);
        Record cold = write(PEOPLE + ", {seedProperty: 'fairSide'}");
        assertThat(warnings(cold)).contains("cold start");
        Record warm = write(PEOPLE + ", {seedProperty: 'fairSide', randomSeed: 9, effort: 'fast'}");
        assertThat(warnings(warm)).isEmpty();
        assertThat(warm.get("cut").asLong()).isLessThanOrEqualTo(cold.get("cut").asLong());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "exact", "decomposition"})
    void theTimeLimitLeavesAFairSplitAndAWarning(String method) {
        network(2000, 8);
        Record summary =
                write("'Person', 'KNOWS', ['gender', 'country'], {timeLimitSeconds: 1e-9, method: '" + method + "'}");
        assertThat(summary.get("status").asString()).isEqualTo("FEASIBLE");
        assertThat(warnings(summary)).contains("time limit");
        assertStoredEvenly(2, "gender", "country");
    }

    @Test
    void tablesThatPassTheMemoryLimitLeaveTheBestSplitAndAWarning() {
        int[] from = IntStream.range(0, 2 * 392).map(i -> i / 2).toArray();
        int[] to = IntStream.range(0, from.length)
                .map(i -> from[i] + (i % 2 == 0 ? 1 : 8))
                .toArray();
        Random random = new Random(0);
        db.load("Person", 400, id -> Map.of("gender", id / 80 + random.nextInt(2)), "KNOWS", from, to);
        db.limitTransactionMemory(4 << 20);
        try {
            Record summary = write(PEOPLE + ", {method: 'decomposition', effort: 'fast'}");
            assertThat(summary.get("status").asString()).isEqualTo("FEASIBLE");
            assertThat(warnings(summary)).contains("no proof", "memory");
        } finally {
            db.limitTransactionMemory(0);
        }
        assertStoredEvenly(2, "gender");
    }

    @Test
    void theDecompositionComesParentsFirstAndCoversTheGraph() {
        int[] from = IntStream.range(0, 255).toArray();
        db.load(
                "Person",
                257,
                id -> Map.of(),
                "KNOWS",
                from,
                Arrays.stream(from).map(id -> id + 1).toArray());
        for (boolean lowDepth : List.of(true, false)) {
            List<Record> bags = db.run("""
                    CALL fair.decomposition('Person', 'KNOWS', 1.0, {lowDepth: $lowDepth}) YIELD bag, parent, depth, nodes, adhesion
                    RETURN bag, parent, depth, [p IN nodes | p.id] AS nodes, [p IN adhesion | p.id] AS adhesion""", Map.of("lowDepth", lowDepth));
            assertThat(bags.get(0).asMap()).containsEntry("parent", null).containsEntry("depth", 0L);
            Set<Object> seen = new HashSet<>();
            for (Record bag : bags.subList(1, bags.size())) {
                Record parent = bags.get(bag.get("parent").asInt());
                List<Object> shared = bag.get("nodes").asList().stream()
                        .filter(parent.get("nodes").asList()::contains)
                        .toList();
                assertThat(parent.get("bag").asInt()).isLessThan(bag.get("bag").asInt());
                assertThat(bag.get("depth").asInt())
                        .isEqualTo(parent.get("depth").asInt() + 1)
                        .isLessThanOrEqualTo(lowDepth ? 20 : 257);
                assertThat(bag.get("adhesion").asList()).isEqualTo(shared).hasSizeLessThanOrEqualTo(lowDepth ? 8 : 1);
                seen.addAll(bag.get("nodes").asList());
            }
            assertThat(seen).hasSize(257);
        }
    }

    @Test
    void theDecompositionChecksItsArgumentsAndLimits() {
        ring();
        assertThat(db.run("CALL fair.decomposition('Person', 'KNOWS', 9223372036854775807)"))
                .isNotEmpty();
        assertThat(db.single("CALL fair.decomposition([], [], 0)").get("nodes").asList())
                .isEmpty();
        assertRefused("CALL fair.decomposition('Person', 'KNOWS', -1)", "`k`", "at least 0");
        assertRefused("CALL fair.decomposition('Person', 'KNOWS', 1, {epsilon: 0})", "epsilon", "does not apply");
        assertRefused(
                "CALL fair.decomposition('Person', 'KNOWS', 2, {timeLimitSeconds: 1e-9})", "raise `timeLimitSeconds`");
    }

    @Test
    void theDecompositionCountsDerivedTiesWhateverTheyWeigh() {
        ring();
        String bags = "CALL fair.decomposition('Person', COLLECT { MATCH (a)-[:KNOWS]->(b) RETURN [a, b, 0] }, 1)";
        assertThat(db.single(bags).get("nodes").asList()).hasSize(8);
    }
}
