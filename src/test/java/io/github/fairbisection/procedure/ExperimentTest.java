package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;

/** {@code fair.experiment}: the draw, the newcomers, and what it may not overwrite. */
class ExperimentTest extends ProcedureTestBase {
    private static final String DRAWN =
            "MATCH (p:Person) WHERE p.id < 800 RETURN p.fairArm, p.fairCluster, p.fairPair ORDER BY p.id";

    @BeforeEach
    void storeNetwork() {
        network(800, 1);
    }

    @Test
    void itDrawsLotsWithinPairsOfFairClustersThatAreAlike() {
        db.run("MATCH (p:Person) SET p.before = sin(p.id)");
        Record row = experiment("pairBy: 'before'");

        assertThat(row.keys()).containsExactly("summary", "warnings", "cut", "placed", "arms", "configuration");
        assertThat(row.get("placed").asInt()).isEqualTo(800);
        assertThat(row.get("summary").toString()).contains("20 fair clusters");
        assertThat(row.get("configuration").asMap())
                .containsEntry("epsilon", 0.05)
                .containsEntry("clusters", 20L);
        Record audit = audit();
        assertThat(audit.get("fair").asBoolean()).isTrue();
        assertThat(row.get("cut")).isEqualTo(audit.get("cut"));
        assertIsPairedDraw(20);
        assertThat(pairsInOrderOf("p.before")).isSorted();
        assertThat(row.get("arms").asList(Value::asMap))
                .isEqualTo(db.run("""
            MATCH (p:Person) RETURN p.fairArm AS arm, count(*) AS nodes, count(DISTINCT p.fairCluster) AS clusters,
              sum(toInteger(NOT EXISTS { (p)--(q) WHERE q.fairArm <> p.fairArm })) AS pure ORDER BY arm""").stream().map(Record::asMap).toList());

        experiment("overwrite: true, clusters: 10");
        assertIsPairedDraw(10);
        assertThat(pairsInOrderOf("COUNT { (p)--(q) WHERE q <> p }")).isSorted();
    }

    @Test
    void eachDrawHasANewSeedFromWhichItRepeats() {
        String draw = "CALL fair.experiment(" + PEOPLE + ", $config) YIELD configuration RETURN configuration";
        Map<String, Object> unseeded = Map.of("config", Map.of("overwrite", true, "effort", "fast"));
        Value first = db.single(draw, unseeded).get(0);
        List<Record> drawn = db.run(DRAWN);
        assertThat(db.single(draw, unseeded).get(0).get("randomSeed")).isNotEqualTo(first.get("randomSeed"));
        db.run(draw, Map.of("config", first));
        assertThat(db.run(DRAWN)).isEqualTo(drawn);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 40})
    void newcomersJoinTheStoredClustersAndNoOneElseChanges(int clusters) {
        experiment("clusters: " + clusters);
        List<Record> drawn = db.run(DRAWN);
        assertThat(experiment("").get("placed").asInt()).isZero();
        addNewcomers();

        Record row = experiment("");
        assertThat(row.get("placed").asInt()).isEqualTo(80);
        assertThat(row.get("configuration").asMap())
                .containsEntry("clusters", (long) clusters)
                .containsEntry("maxMoves", null);
        assertThat(db.run(DRAWN)).isEqualTo(drawn);
        assertIsPairedDraw(clusters);
        assertNewcomersJoinedFriendsInBothArms();
        assertThat(warnings(row).contains("not fair"))
                .isNotEqualTo(audit().get("fair").asBoolean());
        assertThat(warnings(experiment("clusters: 20"))).contains("has " + clusters + " clusters");
    }

    @Test
    void newcomersDoNotAllFillTheArmThatPeopleHaveLeft() {
        experiment("");
        addNewcomers();
        db.run("MATCH (p:Person {fairArm: 'treatment'}) WHERE p.id % 10 IN [1, 2, 3, 4] DETACH DELETE p");
        assertRefused(call("minSize: 36"), "new nodes", "`minSize`", "`widen: true`");

        assertThat(warnings(experiment("balanceDegree: true")))
                .contains("not fair")
                .doesNotContain("violations");
        assertNewcomersJoinedFriendsInBothArms();
    }

    @Test
    void newcomersObeyTheRulesOrAreNotPlaced() {
        experiment("");
        addNewcomers();
        String friends = "COLLECT { MATCH (p)-[r]->(q) WHERE q.id >= 800 RETURN r }";
        assertRefused(call("together: 'KNOWS'"), "INFEASIBLE", "leave out `together`.");
        experiment("apart: " + friends);
        assertThat(count("MATCH (p)-->(q) WHERE q.id >= 800 AND p.fairCluster <> q.fairCluster"))
                .isEqualTo(80);
    }

    @Test
    void selectingOnlyTheNewcomersGetsAWarning() {
        experiment("");
        addNewcomers();
        assertThat(warnings(db.single(
                        "CALL fair.experiment(COLLECT { MATCH (p) WHERE p.id >= 800 RETURN p }, 'KNOWS', null)")))
                .contains("this is a new experiment");
    }

    @Test
    void aNewcomerKeepsAStoredClusterButAnyOtherValueStopsTheCall() {
        experiment("");
        db.run("CREATE (:Person {id: 800, gender: 'f', fairCluster: 20})");
        assertRefused(call(""), "'fairCluster' is 20", "`overwrite: true`");
        db.run("MATCH (p:Person {id: 800}) SET p.fairCluster = 7");
        assertThat(experiment("").get("placed").asInt()).isEqualTo(1);
        assertThat(stored("fairCluster").get(800)).isEqualTo(7L);
        assertIsPairedDraw(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"armProperty", "clusterProperty", "pairProperty"})
    void theUsersOwnValuesStayUnlessTheCallOverwrites(String key) {
        db.run("MATCH (p:Person {id: 5}) SET p.own = 1");
        assertRefused(call(key + ": 'own'"), "`" + key + "` 'own' is 1", "`overwrite: true`");
        assertRefused(call(key + ": 'gender', overwrite: true"), "`" + key + "` is 'gender'", "`colour`");
        experiment(key + ": 'own', overwrite: true");
        assertThat(stored("own")).doesNotContainNull();
    }

    @Test
    void newClustersUnderOldArmsAreAnError() {
        experiment("");
        db.run("CALL fair.partition(" + PEOPLE + ", 20, {writeProperty: 'fairCluster', randomSeed: 1})");
        assertRefused(call(""), "not from one draw");
        assertRefused("CALL fair.effect('Person', 'KNOWS', 'id')", "not from one draw");
    }

    @Test
    void ofTwoDrawsAtOnceTheSecondIsToldToRetry() throws Exception {
        try (Session session = db.driver().session();
                org.neo4j.driver.Transaction first = session.beginTransaction()) {
            first.run(call("")).consume();
            List<Record> drawn = first.run(DRAWN).list();
            CompletableFuture<Record> second = CompletableFuture.supplyAsync(() -> experiment(""));
            awaitBlocked(second);
            first.commit();
            assertThatThrownBy(second::join)
                    .cause()
                    .isInstanceOfSatisfying(
                            Neo4jException.class,
                            error -> assertThat(error.code()).endsWith("Transaction.Outdated"));
            assertThat(db.run(DRAWN)).isEqualTo(drawn);
        }
    }

    @Test
    void theSummarySaysWhenTooFewNodesArePure() {
        db.run(
                "MATCH (p:Person) WITH collect(p) AS all UNWIND all AS p UNWIND [41, 97, 211, 333] AS step WITH p, all[(p.id * 7 + step) % 800] AS q CREATE (p)-[:KNOWS]->(q)");
        assertThat(experiment("").get("summary").toString()).contains("cannot show much");

        db.clear();
        ring("[i IN range(0, 799) | ['f', 'm'][i % 2]]");
        assertThat(experiment("").get("summary").toString()).doesNotContain("cannot show much");
    }

    @Test
    void aSharedItemMakesNeighbours() {
        db.run("CREATE (i:Item) WITH i MATCH (p:Person) WHERE p.id % 2 = 0 CREATE (p)-[:BOUGHT]->(i)");
        Record row =
                db.single("CALL fair.experiment('Person', 'BOUGHT', null, {via: 'Item', clusters: 10, randomSeed: 0})");
        assertThat(row.get("arms").asList(arm -> arm.get("pure").asInt()).stream()
                        .mapToInt(pure -> pure)
                        .sum())
                .isEqualTo(count(
                        "MATCH (p:Person) WHERE NOT EXISTS { (p)-->(:Item)<--(q) WHERE q.fairArm <> p.fairArm }"));
        assertThat(warnings(row)).contains("does not follow shared items");
    }

    /** Half of the homes crowd into a town, and half are spread over the country round it. Homes within 500 m of each other are tied. */
    @Test
    void clustersOfPlacesAreAboutOnePieceEach() {
        db.clear();
        SplittableRandom random = new SplittableRandom(1);
        double[][] homes = IntStream.range(0, 3000)
                .mapToObj(id -> random.doubles(2, -1, 1)
                        .map(at -> at * (id % 2 == 0 ? 2500 : 4500))
                        .toArray())
                .toArray(double[][]::new);
        int[][] ties = IntStream.range(0, homes.length)
                .boxed()
                .flatMap(a -> IntStream.range(0, a)
                        .filter(b -> Math.hypot(homes[a][0] - homes[b][0], homes[a][1] - homes[b][1]) <= 500)
                        .mapToObj(b -> new int[] {a, b}))
                .toArray(int[][]::new);
        db.load(
                "Person",
                homes.length,
                id -> Map.of(),
                "KNOWS",
                Stream.of(ties).mapToInt(tie -> tie[0]).toArray(),
                Stream.of(ties).mapToInt(tie -> tie[1]).toArray());
        String pieces =
                "CALL fair.audit('Person', 'KNOWS', null, 'fairCluster') YIELD sideStats UNWIND sideStats AS side UNWIND range(1, side.components) AS piece";

        db.run("CALL fair.experiment('Person', 'KNOWS', null, {clusters: 24, randomSeed: 0})");
        // The order of the node ids moves this between 24 and 34. With `balanceDegree` it would be 48 or more.
        assertThat(count(pieces)).isBetween(24, 40);
        db.run(
                "CALL fair.experiment('Person', 'KNOWS', null, {clusters: 24, randomSeed: 0, connected: true, overwrite: true})");
        assertThat(count(pieces)).isEqualTo(24);
    }

    @Test
    void bothCallsWorkInOneQuery() {
        Record row = db.single("""
            MATCH (p:Person) WITH collect(p) AS people
            CALL fair.experiment(people, 'KNOWS', 'gender', {randomSeed: 0}) YIELD placed
            FOREACH (p IN people | SET p.y = 10 * toInteger(p.fairArm = 'treatment') + sin(p.id))
            WITH people CALL fair.effect(people, 'KNOWS', 'y') YIELD effect RETURN effect""");
        assertThat(row.get(0).asDouble()).isCloseTo(10, within(1.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        clusters: 8                     | from 10 to 65536
        clusters: 11                    | even
        clusters: 802                   | 800 nodes
        pairBy: 'Country'               | Did you mean 'country'
        pairBy: 'gender'                | a boolean or a number
        writeProperty: 'arm'            | belongs to fair.bisection
        sides: 10                       | `clusters`
        k: 10                           | `clusters`
        armProperty: 'fairPair'         | three different
        minSize: 41                     | INFEASIBLE
        """)
    void aBadKeyGetsAnErrorAndNothingIsWritten(String keys, String words) {
        assertRefused(call(keys), words);
    }

    @Test
    void aMistypedNameOrAnEmptyClusterIsAnError() {
        assertRefused("CALL fair.experiment('Person', 'knows', 'gender')", "Did you mean 'KNOWS'");
        assertRefused("CALL fair.experiment('Person', 'KNOWS', 'Gender')", "Did you mean 'gender'");
        assertRefused(
                "CALL fair.experiment('Person', 'KNOWS', null, {maxSize: 800, randomSeed: 0})",
                "stay empty",
                "`minSize`");
    }

    private static String call(String keys) {
        return "CALL fair.experiment(" + PEOPLE + ", {randomSeed: 3" + (keys.isEmpty() ? "" : ", ") + keys + "})";
    }

    private Record experiment(String keys) {
        return db.single(call(keys));
    }

    private Record audit() {
        return db.single("CALL fair.audit(" + PEOPLE + ", 'fairCluster', {epsilon: 0.05})");
    }

    private int count(String match) {
        return db.single(match + " RETURN count(*)").get(0).asInt();
    }

    private void addNewcomers() {
        db.run(
                "MATCH (p:Person) WHERE p.id % 10 = 0 CREATE (p)-[:KNOWS]->(:Person {id: 800 + p.id, gender: p.gender})");
    }

    private void assertNewcomersJoinedFriendsInBothArms() {
        assertThat(count("MATCH (p)-->(q) WHERE q.id >= 800 AND p.fairCluster = q.fairCluster"))
                .isGreaterThan(40);
        assertThat(count("MATCH (p {fairArm: 'treatment'}) WHERE p.id >= 800")).isBetween(25, 55);
    }

    /** Every node has all three values, each cluster has one pair and one arm, and each pair has both arms. */
    private void assertIsPairedDraw(int clusters) {
        assertThat(
                        count(
                                "MATCH (p:Person) WHERE NOT (p.fairCluster IS :: INTEGER NOT NULL AND p.fairPair IS :: INTEGER NOT NULL AND coalesce(p.fairArm, '') IN ['control', 'treatment'])"))
                .isZero();
        for (String values :
                List.of("[p.fairCluster]", "[p.fairPair, p.fairArm]", "[p.fairCluster, p.fairPair, p.fairArm]")) {
            assertThat(count("MATCH (p:Person) WITH DISTINCT " + values + " AS values"))
                    .isEqualTo(clusters);
        }
        assertThat(count("MATCH (p:Person) WITH DISTINCT p.fairPair AS pair")).isEqualTo(clusters / 2);
    }

    private List<Long> pairsInOrderOf(String number) {
        return db
                .run("MATCH (p:Person) WITH p.fairCluster AS cluster, p.fairPair AS pair, avg(" + number
                        + ") AS mean RETURN pair ORDER BY round(mean, 9), pair")
                .stream()
                .map(row -> row.get(0).asLong())
                .toList();
    }
}
