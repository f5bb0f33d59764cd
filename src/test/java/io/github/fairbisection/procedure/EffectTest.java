package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;

/** {@code fair.effect}, on an experiment that is stored by hand. */
class EffectTest extends ProcedureTestBase {
    private static final String EFFECT = "CALL fair.effect('Person', 'KNOWS', ";

    /**
     * Ten clusters of 12. Each person knows the next, every third also the fifth next, and every 17th someone far away.
     * The last person of every third cluster knows no one.
     */
    @BeforeEach
    void storeExperiment() {
        db.run("""
            UNWIND range(0, 119) AS id
            WITH id, id / 12 AS cluster, [0, 1, 1, 0, 0, 1, 0, 1, 1, 0][id / 12] AS treated, id * id % 11 AS age
            CREATE (p:Person {id: id, fairCluster: cluster, fairPair: cluster / 2, fairArm: ['control', 'treatment'][treated],
                              age: age, y: 2 * treated + age / 4.0 + id * id * id % 13 / 5.0})
            WITH collect(p) AS people
            UNWIND range(0, 119) AS i
            UNWIND [step IN [[1, 1], [5, 3], [50, 17]] WHERE i % step[1] = 0 | (i + step[0]) % 120] AS j
            WITH people[i] AS a, people[j] AS b WHERE i % 36 <> 11 AND j % 36 <> 11
            CREATE (a)-[:KNOWS]->(b)""");
    }

    /** The figures are from NumPy and SciPy, which refitted one regression with interactions for each pair left out. */
    @Test
    void theEstimateEqualsACalculationMadeElsewhere() {
        assertEstimate(effect("'y'"), 2.097355, 1.310805, 2.883906);
        Record row = effect("'y', {covariates: 'age'}");
        assertEstimate(row, 2.195004, 1.750447, 2.639560);
        assertThat(row.keys()).containsExactly("summary", "warnings", "effect", "low", "high", "difference", "arms");
        assertThat(warnings(row)).isEmpty();
        assertThat(row.get("summary").toString()).contains("excludes 0", "It assumes");

        List<Record> arms = db.run("""
            MATCH (p:Person) WITH p.fairArm AS arm, count(*) AS nodes, count(DISTINCT p.fairCluster) AS clusters, avg(p.y) AS mean,
              sum(toInteger(NOT EXISTS { (p)--(q) WHERE q.fairArm <> p.fairArm })) AS pure
            RETURN arm, nodes, clusters, pure, 0 AS missing, mean ORDER BY arm""");
        for (int arm = 0; arm < 2; arm++) {
            assertThat(row.get("arms").get(arm).asMap())
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                    .isEqualTo(arms.get(arm).asMap());
        }
        assertThat(row.get("difference").asDouble())
                .isCloseTo(
                        arms.get(1).get("mean").asDouble()
                                - arms.get(0).get("mean").asDouble(),
                        within(1e-9));
    }

    @Test
    void everyFormOfTheSameInputGivesTheSameEstimate() {
        Record plain = effect("'y', {covariates: 'age'}");
        db.run("""
            MATCH (p:Person) SET p.arm = p.fairArm, p.cluster = 7 - 3 * p.fairCluster, p.pair = 10.0 * p.fairPair,
              p.late = 1e9 + p.y, p.twice = 2e-30 * p.age + 1e-29, p.same = 0.1, p.yes = p.y > 3, p.one = toInteger(p.y > 3)
            CREATE (p)-[:KNOWS]->(p), (p)-[:KNOWS]->(:Other)
            WITH p MATCH (p)-[:KNOWS]->(q:Person) WHERE p.id % 2 = 0 CREATE (q)-[:KNOWS]->(p)""");
        assertSame(
                plain,
                effect(
                        "'y', {covariates: 'age', armProperty: 'arm', clusterProperty: 'cluster', pairProperty: 'pair'}"));
        assertSame(plain, effect("'late', {covariates: ['age', 'twice', 'same', 'age']}"));
        assertSame(effect("'one'"), effect("'yes'"));
        assertSame(plain, db.single("""
            MATCH (p:Person) WITH collect(p) AS people
            CALL fair.effect(reverse(people), COLLECT { MATCH (a)-->(b) RETURN [a, b] } + [[people[0], people[13], -1]], 'y', {covariates: ['age']})
            YIELD effect, low, high RETURN effect, low, high"""));
    }

    @Test
    void nodesWithoutAnArmAreLeftOutAndAreNoNeighbours() {
        Record before = effect("'y'");
        db.run("MATCH (p:Person) WHERE p.id < 30 CREATE (p)-[:KNOWS]->(:Person {y: 100, fairCluster: 15})");
        assertSame(before, effect("'y'"));
        assertThat(warnings(effect("'y'"))).contains("30 nodes without an arm");
    }

    @Test
    void effectsThatCancelGiveAnIntervalRoundZero() {
        db.run("""
            MATCH (p:Person) OPTIONAL MATCH (p)--(q)
            WITH p, toInteger(p.fairArm = 'treatment') AS own, avg(toInteger(q.fairArm = 'treatment')) AS share
            SET p.exact = own - coalesce(share, own), p.y = p.y - own - coalesce(share, own)""");
        for (String outcome : List.of("'exact'", "'y'")) {
            Record row = effect(outcome);
            assertThat(0.0).isBetween(row.get("low").asDouble(), row.get("high").asDouble());
            assertThat(row.get("summary").toString()).contains("holds 0");
        }
        assertThat(effect("'exact'").get("difference").asDouble()).isGreaterThan(0.1);
        assertThat(warnings(effect("'exact'"))).contains("no noise");
    }

    @Test
    void aNeighbourInTheOtherArmCountsEvenIfItIsNotSelected() {
        db.run("""
            MATCH (p:Person) SET p.y = CASE WHEN EXISTS { (p)--(q) WHERE q.fairArm <> p.fairArm } THEN 1000
                                            ELSE 3 * toInteger(p.fairArm = 'treatment') END
            WITH p WHERE p.id % 2 = 0 SET p:Even""");
        for (String nodes : List.of("'Even'", "COLLECT { MATCH (p:Even) RETURN p }")) {
            assertEstimate(db.single("CALL fair.effect(" + nodes + ", 'KNOWS', 'y')"), 3, 3, 3);
        }
    }

    @Test
    void oneGroupGetsTheEffectForItsWholeDegrees() {
        db.run("""
            MATCH (p:Person) SET p.y = COUNT { (p)--({fairArm: 'treatment'}) } * 1000
            WITH p WHERE p.id % 2 = 0 SET p:Even""");
        double degree =
                db.single("MATCH (p:Even) RETURN avg(COUNT { (p)--() })").get(0).asDouble();
        assertThat(db.single("CALL fair.effect('Even', 'KNOWS', 'y')")
                        .get("effect")
                        .asDouble())
                .isCloseTo(1000 * degree, within(0.01));
    }

    @Test
    void aCovariateThatVariesInOnlyOneArmMakesNoEffect() {
        db.run(
                "MATCH (p:Person) WITH p, p.id IN [15, 27, 63] AS rich SET p.rich = rich, p.y = 100 * toInteger(rich) + 4");
        assertEstimate(effect("'y', {covariates: 'rich'}"), 0, 0, 0);
    }

    @Test
    void absentOutcomesAreAnErrorWithTheCountsUnlessTheyAreIgnored() {
        db.run("MATCH (p:Person) WHERE p.id IN [0, 14, 15, 16] REMOVE p.y SET p.age = null");
        assertRefused(EFFECT + "'y')", "1 node in the control arm and 3 in the treatment arm", "`missing: 'ignore'`");
        db.run("MATCH (p:Person {id: 50}) REMOVE p.age");
        Record row = effect("'y', {missing: 'ignore', covariates: 'age'}");
        assertEstimate(row, 2.191907, 1.725181, 2.658633);
        assertThat(row.get("arms").asList(arm -> arm.get("missing").asInt())).containsExactly(1, 3);
        assertThat(warnings(row)).contains("biased", "'age' is absent on 5 nodes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        SET p.fairCluster = (p.id + 6) / 12 % 10                   | holds both arms
        SET p.fairPair = p.id / 30                                 | is in two pairs
        SET p.fairPair = p.fairCluster / 4                         | two clusters in one arm
        WHERE p.id = 7 SET p.fairArm = 'Treatment'                 | 'Treatment' on Person
        WHERE p.id = 7 REMOVE p.fairPair                           | `pairProperty` 'fairPair' is null
        REMOVE p.fairArm                                           | fair.experiment first
        WHERE p.id = 7 SET p.y = '3'                               | toFloat()
        WHERE p.id = 7 SET p.y = 0.0 / 0.0                         | is NaN on
        SET p.y = false                                            | does not vary
        SET p.y = p.id * COUNT { (p)--(q) WHERE q.fairArm <> p.fairArm } | does not vary
        WHERE p.id >= 48 DETACH DELETE p                           | in 2 clusters, but needs
        MATCH (q:Person {id: (p.id + 12) % 120}), (r:Person {id: (p.id + 36) % 120}) CREATE (q)<-[:KNOWS]-(p)-[:KNOWS]->(r) | pure node
        """)
    void dataThatCannotCarryAnEstimateIsAnError(String change, String cause) {
        db.run("MATCH (p:Person) " + change);
        assertRefused(EFFECT + "'y')", cause);
    }

    @Test
    void nodesWithoutNeighboursCannotStandForADenseNetwork() {
        db.run(
                "MATCH (p:Person), (q:Person) WHERE p.id < q.id AND p.id % 2 = 0 AND q.id % 2 = 0 CREATE (p)-[:MET]->(q)");
        assertRefused("CALL fair.effect('Person', 'MET', 'y')", "cannot stand for the other nodes");
        assertThat(warnings(db.single("CALL fair.effect('Person', [], 'y')"))).contains("allows for no spillover");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'Person', 'knows', 'y'                                  | Did you mean 'KNOWS'
        'person', 'KNOWS', 'y'                                  | Did you mean 'Person'
        [], 'KNOWS', 'y'                                        | selects no node
        'Person', 'KNOWS', 'Age'                                | Did you mean 'age'
        'Person', 'KNOWS', null                                 | `outcome` must be
        'Person', 'KNOWS', 'y', {covariates: ['agee']}          | Did you mean 'age'
        'Person', 'KNOWS', 'y', {covariates: ['age', 'y']}      | before the draw
        'Person', 'KNOWS', 'y', {covariates: 3}                 | `covariates` must be
        'Person', 'KNOWS', 'y', {armProperty: 'fairarm'}        | Did you mean 'fairArm'
        'Person', 'KNOWS', 'y', {pairProperty: 'fairpair'}      | Did you mean 'fairPair'
        'Person', 'KNOWS', 'y', {pairProperty: 'fairCluster'}   | three different
        'Person', 'KNOWS', 'y', {missing: 'group'}              | 'error', 'ignore'
        'Person', 'KNOWS', 'y', {pairBy: 'age'}                 | belongs to fair.experiment
        """)
    void aBadArgumentGetsTheUsualError(String arguments, String words) {
        assertRefused("CALL fair.effect(" + arguments + ")", words);
    }

    private Record effect(String arguments) {
        return db.single(EFFECT + arguments + ")");
    }

    private static void assertSame(Record expected, Record row) {
        assertEstimate(
                row,
                expected.get("effect").asDouble(),
                expected.get("low").asDouble(),
                expected.get("high").asDouble());
    }

    private static void assertEstimate(Record row, double... expected) {
        assertThat(Stream.of("effect", "low", "high")
                        .mapToDouble(column -> row.get(column).asDouble())
                        .toArray())
                .containsExactly(expected, within(2e-5));
    }
}
