package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

/** A server with a small heap, no transaction memory limit and a graph too large for it, that also gets killed. */
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("Its server: the class runs beside the others, and its tests in turn")
class HardshipIT {
    private static final int PEOPLE = 1_000_000;
    private static final int GUESTS = 60_000;
    private static final List<Integer> HALVES = List.of(GUESTS / 2, GUESTS / 2);

    private static StockServer server;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        server = new StockServer("hardship", "200m", Map.of("dbms.memory.transaction.total.max", "0"));
        server.load(new GeneratedGraph(Shape.PATH, PEOPLE));
        server.start();
        server.run("""
            UNWIND range(1, %d) AS i
            CALL (i) { CREATE (:Guest {seat: i, table: i / 50 %% 40}) } IN TRANSACTIONS\
            """.formatted(GUESTS));
        server.run("""
            WITH COLLECT {MATCH (g:Guest WHERE g.seat <= 1000) RETURN g} AS guests UNWIND range(1, 999) AS i
            CALL (guests, i) { WITH guests[i] AS a UNWIND guests[..i] AS b CREATE (a)-[:AVOIDS]->(b) } IN TRANSACTIONS OF 20 ROWS\
            """);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fair.bisection('Person', 'KNOWS', 'gender')",
                "fair.bisection.stats('Person', 'KNOWS', 'gender', {method: 'exact'})",
                "fair.partition.stream('Person', 'KNOWS', 'gender', 8)",
                "fair.decomposition('Person', 'KNOWS', 2)"
            })
    void aGraphTooLargeForTheHeapIsRefusedAndTheNextCallWorks(String call) {
        assertThatExceptionOfType(Neo4jException.class)
                .isThrownBy(() -> server.run("CALL " + call))
                .withMessageContaining("memory")
                .withMessageContaining("server.memory.heap.max_size");

        Record small = server.single("""
            MATCH (p:Person) WITH p LIMIT 100 WITH collect(p) AS people
            CALL fair.bisection.stats(people, 'KNOWS', 'gender') YIELD sideSizes RETURN sideSizes\
            """);
        assertThat(small.get("sideSizes").asList()).containsExactly(50L, 50L);
    }

    /** The server ends if its heap runs out, so any answer but a refusal of ours fails the test. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
        4     ; 65536 ; quotas: [i IN range(1, 1000) | {property: 'table', max: i}]
        4     ; 65536 ; quotas: [i IN range(1, 1000) | {property: 'table', min: 1}]
        4     ; 65536 ; quotas: [i IN range(1, 1000) | {property: 'seat', min: i, orNone: true}], widen: true
        20000 ; 2000  ; quotas: [i IN range(1, 20000) | {property: 'seat', value: i, max: i}]
        20000 ; 2000  ; quotas: [i IN range(1, 20000) | {property: 'seat', value: i, max: 1}]
        20000 ; 2000  ; quotas: [{property: 'seat', min: 1}]
        1000  ; 2     ; apart: 'AVOIDS'
        1000  ; 200   ; apart: 'AVOIDS', method: 'exact'
        """)
    void longListsOfDemandsAreServedOrRefusedWithinOurLimit(int guests, int sides, String keys) {
        String call = """
            MATCH (g:Guest WHERE g.seat <= %d) WITH collect(g) AS guests
            CALL fair.partition.stats(guests, [], null, %d, {%s, effort: 'fast', timeLimitSeconds: 2})
            YIELD status RETURN status""";
        try {

            assertThat(server.single(call.formatted(guests, sides, keys)).get(0).asString())
                    .isNotBlank();
        } catch (ClientException refusal) {

            assertThat(refusal)
                    .hasMessageContaining("of memory for Fair Bisection")
                    .hasMessageFindingMatch("needs (at least|an estimated) [1-9]");
        }
        assertThat(server.count("MATCH (:Guest)")).isEqualTo(GUESTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "decomposition"})
    void aProofOutOfReachEndsWithAFairSplitAndAWarning(String method) {
        Record summary = server.single("""
            MATCH (g:Guest WHERE g.seat <= 2000) WITH g ORDER BY g.seat WITH collect(g) AS guests
            WITH guests, [i IN range(0, 1989) | [guests[i], guests[i + 1]]]
                       + [i IN range(0, 1989) | [guests[i], guests[i + 10]]] AS grid
            CALL fair.bisection.stats(guests, grid, 'table', {method: '%s', effort: 'fast', timeLimitSeconds: 3})
            YIELD sideSizes, warnings RETURN sideSizes, warnings\
            """.formatted(method));

        assertThat(summary.get("sideSizes").asList()).containsExactly(1000L, 1000L);
        assertThat(summary.get("warnings").toString()).contains("no proof");
    }

    @Test
    void aKillWhileTheSidesAreSetLeavesNothing() throws IOException, InterruptedException {
        // The transaction is never committed, so the outcome is the same if the kill comes late.
        Transaction transaction = server.driver().session().beginTransaction();
        killAndRestart(
                () -> transaction.run(write("whileSetting")).consume(),
                () -> !server.run("SHOW TRANSACTIONS YIELD statusDetails WHERE statusDetails STARTS WITH 'writing'")
                        .isEmpty());

        assertThat(countsOf("whileSetting")).isEmpty();
    }

    @Test
    void aKillDuringTheCommitLeavesAllOrNothing() throws IOException, InterruptedException {
        // With the property's name stored already, the commit is the next thing to touch the log.
        server.run("CALL db.createProperty('whileCommitting')");
        File log = server.home()
                .resolve("data/transactions/neo4j/neostore.transaction.db.0")
                .toFile();
        long untouched = log.lastModified();
        assertThat(log).exists();
        boolean committed =
                killAndRestart(() -> server.run(write("whileCommitting")), () -> log.lastModified() > untouched);

        assertThat(countsOf("whileCommitting")).isIn(committed ? List.of(HALVES) : List.of(HALVES, List.of()));
        server.run(write("whileCommitting"));
        assertThat(countsOf("whileCommitting")).isEqualTo(HALVES);
    }

    private static String write(String property) {
        return "CALL fair.bisection('Guest', [], 'table', {effort: 'fast', writeProperty: '" + property + "'})";
    }

    /** Kills the server when it is time, or else when the call has ended. Returns whether the call was answered. */
    private static boolean killAndRestart(Runnable call, BooleanSupplier isTime)
            throws IOException, InterruptedException {
        CompletableFuture<Void> running = CompletableFuture.runAsync(call);
        while (!isTime.getAsBoolean() && !running.isDone()) {
            Thread.sleep(1);
        }
        server.kill();
        Throwable failure = running.handle((nothing, error) -> error).join();
        server.start();
        if (failure != null) {
            assertThat(failure).hasCauseInstanceOf(ServiceUnavailableException.class);
        }
        return failure == null;
    }

    private static List<Integer> countsOf(String property) {
        return server
                .run("MATCH (g:Guest) WHERE g.%1$s IS NOT NULL RETURN g.%1$s, count(*) AS count".formatted(property))
                .stream()
                .map(row -> row.get("count").asInt())
                .toList();
    }
}
