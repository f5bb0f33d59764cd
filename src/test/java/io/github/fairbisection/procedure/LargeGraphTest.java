package io.github.fairbisection.procedure;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.provider.CsvSource;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import java.util.Random;
import org.junit.jupiter.api.Test;
import io.github.fairbisection.testing.TestDatabase;
import org.junit.jupiter.params.provider.ValueSource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Size, memory limits and termination, on a million people who form both a path and a star. */
class LargeGraphTest {
    private static final int PEOPLE = 1_000_000;
    private static final long MIB = 1 << 20;

    /** No proof is in reach here, and the search takes long. */
    private static final String TANGLE = "'Pupil', 'LIKES', 'gender'";

    private static final int PUPILS = 50_000;

    private static TestDatabase db;

    @BeforeAll
    static void load() {
        db = new TestDatabase();
        int[] others = IntStream.range(1, PEOPLE).toArray();
        db.load("Person", PEOPLE, id -> Map.of("gender", id % 3), Map.of(
                "PATH", new int[][] {IntStream.range(0, PEOPLE - 1).toArray(), others},
                "STAR", new int[][] {new int[PEOPLE - 1], others}));
        Random random = new Random(0);
        db.load("Pupil", PUPILS, id -> Map.of("gender", id % 3), "LIKES",
                random.ints(3 * PUPILS, 0, PUPILS).toArray(), random.ints(3 * PUPILS, 0, PUPILS).toArray());
        db.load("Guest", 60, id -> Map.of("gender", id % 5), "MET",
                random.ints(600, 0, 60).toArray(), random.ints(600, 0, 60).toArray());
    }

    @AfterAll
    static void stop() {
        db.close();
    }

    @AfterEach
    void nothingIsLeftBehind() {
        limitTransactionMemory(0);
        assertThat(ProcedureTestBase.workerThreads()).isZero();
        assertThat(db.single("MATCH (p:Pupil) RETURN count(p.fairSide)").get(0).asInt()).isZero();
        assertThat(HeapBudget.OF_THIS_JVM.taken()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"PATH, 100", "STAR, 500000"})
    void aMillionNodesAreSplitWithinTheEstimate(String type, int mostCut) {
        String arguments = "('Person', '" + type + "', 'gender', {effort: 'fast'})";
        Record estimate = db.single("CALL fair.bisection.estimate" + arguments);
        assertThat(estimate.asMap()).containsEntry("nodeCount", (long) PEOPLE).containsEntry("relationshipCount", PEOPLE - 1L);

        limitTransactionMemory(estimate.get("bytesMin").asLong());
        assertRefusedForMemory("CALL fair.bisection.stats" + arguments);

        limitTransactionMemory(estimate.get("bytesMax").asLong() + MIB);
        Record summary = db.single("CALL fair.bisection.stats" + arguments);
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsExactly(PEOPLE / 2, PEOPLE / 2);
        assertThat(summary.get("cut").asInt()).isBetween(1, mostCut);
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "fair.bisection('Person', 'PATH', 'gender')",
        "fair.partition.stream('Person', 'PATH', 'gender', 8)",
        "fair.audit('Person', 'PATH', 'gender', 'gender')",
        "fair.decomposition('Person', 'PATH', 1)",
        "fair.bisection('Pupil', [], 'gender')"
    })
    void whatPassesTheLimitIsRefusedWithItsEstimateAndTheNextCallWorks(String call) {
        limitTransactionMemory(16 * MIB);
        assertRefusedForMemory("CALL " + call);
        assertThat(db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender')")).hasSize(60);
    }

    @Test
    void tablesThatPassTheLimitLeaveTheBestSplitAndAWarning() {
        limitTransactionMemory(16 * MIB);
        Record summary = db.single("CALL fair.bisection.stats('Pupil', 'LIKES', 'gender', {method: 'decomposition', effort: 'fast'})");
        assertThat(summary.get("status").asString()).isEqualTo("FEASIBLE");
        assertThat(ProcedureTestBase.warnings(summary)).contains("no proof", "memory");
    }

    @Test
    void aStreamThatIsCutShortGivesItsMemoryBack() {
        assertThat(db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender') YIELD side RETURN side LIMIT 1")).hasSize(1);
        assertThatThrownBy(() -> db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender') YIELD side RETURN 1 / side"))
                .hasMessageContaining("zero");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            reading relationships [0-9]+%  | fair.bisection('Person', 'PATH', 'gender')
            search.*                       | fair.bisection('Pupil', 'LIKES', 'gender', {effort: 'strong'})
            search.*                       | fair.partition('Pupil', 'LIKES', 'gender', 64, {effort: 'strong'})
            prov.* [0-9]+%, best cut [0-9]+ | fair.bisection('Guest', 'MET', 'gender', {method: 'exact'})
            writing [0-9]+%                | fair.bisection('Pupil', [], 'gender', {effort: 'fast'})
            """)
    void aCallCanBeWatchedAndTerminatedInEveryPhase(String phase, String procedure) throws InterruptedException {
        // The statement goes on after the call, so that it cannot commit before it is found.
        String statement = "CALL " + procedure + " YIELD cut UNWIND range(1, 2000000000) AS i RETURN sum(i)";
        CompletableFuture<?> call = CompletableFuture.runAsync(() -> db.run(statement));
        String terminate = """
                SHOW TRANSACTIONS YIELD transactionId AS id, statusDetails WHERE statusDetails =~ $phase
                TERMINATE TRANSACTIONS id YIELD message RETURN message""";
        while (!call.isDone() && db.run(terminate, Map.of("phase", phase)).isEmpty()) {
            Thread.sleep(1);
        }
        assertThatThrownBy(call::join).hasMessageContaining("terminated");
    }

    @Test
    void aTransactionTimeoutStopsTheCall() {
        TransactionConfig timeout = TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build();
        try (Session session = db.driver().session()) {
            assertThatThrownBy(() -> session.run("CALL fair.bisection(" + TANGLE + ", {method: 'exact'})", timeout).list())
                    .hasMessageContaining("timeout");
        }
    }

    private static void assertRefusedForMemory(String statement) {
        assertThatThrownBy(() -> db.run(statement))
                .isInstanceOf(ClientException.class)
                .hasMessageContainingAll("an estimated", "MiB of memory", "raise `db.memory.transaction.max`");
    }

    private static void limitTransactionMemory(long bytes) {
        ((GraphDatabaseAPI) db.embedded())
                .getDependencyResolver()
                .resolveDependency(org.neo4j.configuration.Config.class)
                .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, bytes, "test");
    }
}
