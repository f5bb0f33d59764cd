package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.TransientException;

/** The write is part of the caller's transaction, whatever other transactions do. */
class TransactionTest extends ProcedureTestBase {
    private static final String WRITE = "CALL fair.bisection(" + PEOPLE + ")";

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @Test
    void onlyValuesThatAreNotRightAreWritten() {
        network(200, 1);
        assertThat(write(PEOPLE).get("nodePropertiesWritten").asInt()).isEqualTo(200);
        List<Object> first = stored("fairSide");
        try (Session session = db.driver().session()) {
            assertThat(session.run(WRITE).consume().counters().containsUpdates())
                    .isFalse();
        }
        assertThat(write(PEOPLE).get("nodePropertiesWritten").asInt()).isZero();
        db.run(
                "MATCH (p:Person) WHERE p.id < 4 SET p.fairSide = [null, 1 - p.fairSide, toString(p.fairSide), toFloat(p.fairSide)][p.id]");
        assertThat(write(PEOPLE).get("nodePropertiesWritten").asInt()).isEqualTo(4);
        assertThat(stored("fairSide")).isEqualTo(first);
    }

    @Test
    void aCallSeesUncommittedChangesAndARollbackUndoesIt() {
        ring();
        try (Session session = db.driver().session();
                Transaction tx = session.beginTransaction()) {
            tx.run("MATCH (p:Person {id: 0}) DETACH DELETE p");
            tx.run(
                    "MATCH (p:Person {id: 1}) CREATE (p)-[:BRAND_NEW]->(:BrandNew {brandNew: 1})<-[:BRAND_NEW]-(:Person)");
            Record summary = tx.run("CALL fair.bisection(['Person', 'BrandNew'], ['KNOWS', 'BRAND_NEW'], 'brandNew')")
                    .single();
            assertThat(summary.asMap()).containsEntry("nodeCount", 9L).containsEntry("relationshipCount", 8L);
            assertThat(tx.run("MATCH (n) RETURN count(n.fairSide)")
                            .single()
                            .get(0)
                            .asInt())
                    .isEqualTo(9);
            tx.rollback();
        }
        assertThat(stored("fairSide")).hasSize(8).containsOnlyNulls();
    }

    @Test
    void aReadOnlyTransactionCanUseEveryModeButTheWrite() {
        ring();
        try (Session session = db.driver()
                .session(SessionConfig.builder()
                        .withDefaultAccessMode(AccessMode.READ)
                        .build())) {
            for (String mode : List.of("stream", "stats", "estimate")) {
                assertThat(session.run("CALL fair.bisection." + mode + "(" + PEOPLE + ")")
                                .list())
                        .isNotEmpty();
                assertThat(session.run("CALL fair.partition." + mode + "(" + PEOPLE + ", 3)")
                                .list())
                        .isNotEmpty();
            }
            assertThat(session.run("CALL fair.audit(" + PEOPLE + ", 'gender')").list())
                    .isNotEmpty();
            assertThat(session.run("CALL fair.decomposition('Person', 'KNOWS', 2)")
                            .list())
                    .isNotEmpty();
            assertThatThrownBy(() -> session.run(WRITE).list()).hasMessageContaining("read");
        }
        assertThat(stored("fairSide")).containsOnlyNulls();
    }

    @Test
    void aConstraintStopsTheWholeWrite() {
        ring();
        db.run("CREATE CONSTRAINT seat FOR (p:Person) REQUIRE p.seat IS UNIQUE");
        try {
            assertRefused(
                    "CALL fair.bisection(" + PEOPLE + ", {writeProperty: 'seat'})",
                    "'seat'",
                    "constraint",
                    "nothing was written");
        } finally {
            db.run("DROP CONSTRAINT seat");
        }
    }

    @Test
    void aNodeDeletedDuringTheCallAsksForARetry() throws InterruptedException {
        ring();
        try (Session session = db.driver().session();
                Transaction deleter = session.beginTransaction()) {
            deleter.run("MATCH (p:Person {id: 5}) DETACH DELETE p").consume();
            Future<?> call = threads.submit(() -> db.run(WRITE));
            awaitBlocked(call);
            deleter.commit();
            assertThatThrownBy(call::get)
                    .cause()
                    .isInstanceOf(TransientException.class)
                    .hasMessageContaining("retry");
        }
        assertThat(stored("fairSide")).containsOnlyNulls();
    }

    @Test
    void callsThatWriteOnePropertyLeaveOneCallsSplit() throws Exception {
        network(400, 2);
        String arguments = "(" + PEOPLE + ", {effort: 'fast', randomSeed: $seed, shares: [$seed, 9 - $seed]})";
        List<List<Object>> splits = new ArrayList<>();
        List<Future<?>> calls = new ArrayList<>();
        for (int seed = 1; seed <= 8; seed++) {
            splits.add(db.single(
                            "CALL fair.bisection.stream" + arguments
                                    + " YIELD node, side WITH side ORDER BY node.id RETURN collect(side)",
                            Map.of("seed", seed))
                    .get(0)
                    .asList());
        }
        for (int seed = 1; seed <= 8; seed++) {
            Map<String, Object> parameters = Map.of("seed", seed);
            calls.add(threads.submit(() -> db.run("CALL fair.bisection" + arguments, parameters)));
        }
        for (Future<?> call : calls) {
            call.get();
        }
        assertThat(splits).doesNotHaveDuplicates().contains(stored("fairSide"));
    }

    @Test
    void sixteenCallsBesideOtherWritersAreRightOrAskForARetry() throws Exception {
        network(1000, 3);
        AtomicBoolean done = new AtomicBoolean();
        Future<?> writer = threads.submit(() -> {
            while (!done.get()) {
                runOrRetry("MATCH (p:Person {id: 0}) CREATE (p)-[:KNOWS]->(:Person:Guest {gender: 'x'})");
                runOrRetry("MATCH (g:Guest) DETACH DELETE g");
            }
        });
        List<Future<Record>> calls = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            String call = "CALL fair.bisection" + (i % 2 == 0 ? "" : ".stats") + "(" + PEOPLE
                    + ", {effort: 'fast', concurrency: 4})";
            calls.add(threads.submit(() -> runOrRetry(call).get(0)));
        }
        try {
            while (!calls.stream().allMatch(Future::isDone)) {
                assertThat(busyWorkers())
                        .isLessThanOrEqualTo(Runtime.getRuntime().availableProcessors());
                Thread.sleep(5);
            }
        } finally {
            done.set(true);
            writer.get();
        }
        for (Future<Record> call : calls) {
            Record summary = call.get();
            assertThat(summary.get("nodeCount").asInt()).isGreaterThanOrEqualTo(1000);
            assertThat(summary.get("groups").asList(group -> group.get("counts").asList(Value::asInt)))
                    .allSatisfy(
                            counts -> assertThat(counts.get(0) - counts.get(1)).isBetween(-1, 1));
        }
        assertThat(workerThreads()).isZero();
        assertThat(stored("fairSide").subList(0, 1000)).doesNotContainNull();
    }

    /** A worker that has given up its place may live a moment longer, and does not count. */
    private static long busyWorkers() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("fair-bisection"))
                .filter(thread -> Stream.of(thread.getValue())
                        .anyMatch(frame -> frame.getMethodName().equals("work")))
                .count();
    }

    /** Any error but a transient one fails the test. */
    private List<Record> runOrRetry(String statement) {
        while (true) {
            try {
                return db.run(statement);
            } catch (TransientException e) {
                assertThat(e.getMessage()).containsAnyOf("retry", "can't acquire");
            }
        }
    }
}
