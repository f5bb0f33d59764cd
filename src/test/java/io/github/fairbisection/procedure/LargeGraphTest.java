package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/** Size, memory limits and termination, on very many people who form both a path and a chain of stars. */
class LargeGraphTest {
    private static final int PEOPLE = Math.min(1_000_000, Sweep.cases(250_000));
    /** The hubs form a path, and each has an equal part of every gender as its leaves. */
    private static final int HUBS = 4;

    private static final long MIB = 1 << 20;

    private static final long FREE_HEAP = HeapBudget.OF_THIS_JVM.free();
    private static final int PUPILS = 50_000;

    private static TestDatabase db;

    @BeforeAll
    static void load() {
        db = new TestDatabase();
        int[] others = IntStream.range(1, PEOPLE).toArray();
        db.load(
                "Person",
                PEOPLE,
                id -> Map.of("gender", id % 3),
                Map.of(
                        "PATH", new int[][] {IntStream.range(0, PEOPLE - 1).toArray(), others},
                        "STARS",
                                new int[][] {
                                    IntStream.of(others)
                                            .map(id -> id < HUBS ? id - 1 : id % HUBS)
                                            .toArray(),
                                    others
                                }));
        Random random = new Random(0);
        db.load(
                "Pupil",
                PUPILS,
                id -> Map.of("gender", id % 3),
                "LIKES",
                random.ints(3 * PUPILS, 0, PUPILS).toArray(),
                random.ints(3 * PUPILS, 0, PUPILS).toArray());

        db.load(
                "Guest",
                120,
                id -> Map.of("gender", id % 5),
                "MET",
                random.ints(900, 0, 120).toArray(),
                random.ints(900, 0, 120).toArray());
    }

    @AfterAll
    static void stop() {
        db.close();
    }

    @AfterEach
    void nothingIsLeftBehind() {
        db.limitTransactionMemory(0);
        assertThat(ProcedureTestBase.workerThreads()).isZero();
        assertThat(db.single("MATCH (p:Pupil) RETURN count(p.fairSide)").get(0).asInt())
                .isZero();
        assertThat(HeapBudget.OF_THIS_JVM.free()).isEqualTo(FREE_HEAP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PATH", "STARS"})
    void manyNodesAreSplitWithinTheEstimate(String type) {
        String arguments = "('Person', '" + type + "', 'gender', {effort: 'fast'})";
        Record estimate = db.single("CALL fair.bisection.estimate" + arguments);
        assertThat(estimate.asMap())
                .containsEntry("nodeCount", (long) PEOPLE)
                .containsEntry("relationshipCount", PEOPLE - 1L);

        db.limitTransactionMemory(estimate.get("bytesMin").asLong());
        assertRefusedForMemory("CALL fair.bisection.stats" + arguments);

        db.limitTransactionMemory(estimate.get("bytesMax").asLong() + ProcedureTestBase.NEO4J_BYTES);
        Record summary = db.single("CALL fair.bisection.stats" + arguments);
        assertThat(summary.get("sideSizes").asList(Value::asInt)).containsExactly(PEOPLE / 2, PEOPLE / 2);
        assertThat(summary.get("cut").asInt()).isBetween(1, type.equals("PATH") ? 100 : 10);
    }

    /** Its members form over a billion pairs. */
    @Test
    void anItemThatEveryNodeSharesTakesNoMoreThanItsMemberships() {
        db.limitTransactionMemory(64 * MIB);
        Record summary = db.single("""
            MATCH (item:Guest {id: 0})
            CALL fair.partition.stats('Pupil', COLLECT {MATCH (p:Pupil) RETURN [p, item]}, 'gender', 8, {via: [item]})
            YIELD cut, relationshipCount RETURN cut, relationshipCount\
            """);
        assertThat(summary.values()).extracting(Value::asInt).containsExactly(7, PUPILS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fair.bisection('Person', 'PATH', 'gender')",
                "fair.partition.stream('Person', 'PATH', 'gender', 8)",
                "fair.audit('Person', 'PATH', 'gender', 'gender')",
                "fair.decomposition('Person', 'PATH', 1)",
                "fair.tradeoffs('Person', 'PATH', 'gender', 2)",
                "fair.explain('Person', 'PATH', 'gender', 'gender')",
                "fair.experiment('Person', 'PATH', 'gender')",
                "fair.experiment('Pupil', [], 'gender')",
                "fair.effect('Person', 'PATH', 'id')",
                "fair.bisection('Pupil', [], 'gender')"
            })
    void whatPassesTheLimitIsRefusedWithItsEstimateAndTheNextCallWorks(String call) {
        db.limitTransactionMemory(6 * MIB);
        assertRefusedForMemory("CALL " + call);
        assertThat(db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender')"))
                .hasSize(120);
    }

    @Test
    void aStreamThatIsCutShortGivesItsMemoryBack() {
        assertThat(db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender') YIELD side RETURN side LIMIT 1"))
                .hasSize(1);
        assertThatThrownBy(
                        () -> db.run("CALL fair.bisection.stream('Guest', 'MET', 'gender') YIELD side RETURN 1 / side"))
                .hasMessageContaining("zero");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
        reading .* [0-9]+%                       ; fair.bisection.stats('Person', 'PATH', 'gender', {timeLimitSeconds: 0.1})
        searching [0-9]+%.*                      ; fair.bisection('Pupil', 'LIKES', 'gender', {effort: 'strong', timeLimitSeconds: 5})
        searching [0-9]+%.*                      ; fair.partition('Pupil', 'LIKES', 'gender', 64, {timeLimitSeconds: 5})
        (proving|branch).*%, best cut [0-9]+     ; fair.bisection('Guest', 'MET', 'gender', {method: 'exact', timeLimitSeconds: 5})
        writing [0-9]+%                          ; fair.bisection('Pupil', [], 'gender')
        """)
    void aCallCanBeWatchedAndTerminatedInEveryPhase(String phase, String procedure) throws InterruptedException {
        CompletableFuture<?> call = CompletableFuture.runAsync(() -> repeatWithoutCommit("CALL " + procedure));
        String terminate = """
            SHOW TRANSACTIONS YIELD transactionId AS id, statusDetails WHERE statusDetails =~ $phase
            TERMINATE TRANSACTIONS id YIELD message RETURN message\
            """;
        while (!call.isDone()) {
            db.run(terminate, Map.of("phase", phase));
            Thread.sleep(1);
        }
        assertThatThrownBy(call::join).hasMessageContaining("terminated");
    }

    @Test
    void aTransactionTimeoutStopsTheCall() {
        TransactionConfig timeout =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build();
        try (Session session = db.driver().session()) {
            assertThatThrownBy(() -> session.run(
                                    "CALL fair.bisection('Pupil', 'LIKES', 'gender', {method: 'exact'})", timeout)
                            .list())
                    .hasMessageContaining("timeout");
        }
    }

    /** A short phase can end between the look at it and the order to stop, so it gets many chances. */
    private static void repeatWithoutCommit(String statement) {
        for (int chance = 0; chance < 30; chance++) {
            try (Session session = db.driver().session();
                    Transaction tx = session.beginTransaction()) {
                tx.run(statement).consume();
            }
        }
    }

    private static void assertRefusedForMemory(String statement) {
        assertThatThrownBy(() -> db.run(statement))
                .isInstanceOf(ClientException.class)
                .hasMessageContainingAll("an estimated", "MiB of memory", "raise `db.memory.transaction.max`");
    }
}
