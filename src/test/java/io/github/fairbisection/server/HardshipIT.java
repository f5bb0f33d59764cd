package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.Neo4jException;

/** A server with a small heap, no transaction memory limit and a graph too large for it, that also gets killed. */
class HardshipIT {
    private static final int PEOPLE = 2_000_000;
    private static final int GUESTS = 60_000;

    private static StockServer server;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        server = new StockServer("hardship", "200m", Map.of("dbms.memory.transaction.total.max", "0"));
        server.load(new GeneratedGraph(Shape.PATH, PEOPLE));
        server.start();
        server.run("""
                UNWIND range(1, %d) AS i
                CALL (i) { CREATE (:Guest {table: i %% 3}) } IN TRANSACTIONS""".formatted(GUESTS));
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
                CALL fair.bisection.stats(people, 'KNOWS', 'gender') YIELD sideSizes RETURN sideSizes""");
        assertThat(small.get("sideSizes").asList()).containsExactly(50L, 50L);
    }

    @Test
    void aKillWhileTheSidesAreSetLeavesAllOrNothing() throws IOException, InterruptedException {
        killDuringWrite("whileSetting", () -> !server.run("""
                        SHOW TRANSACTIONS YIELD statusDetails WHERE toLower(statusDetails) CONTAINS 'writing'""").isEmpty());
    }

    @Test
    void aKillDuringTheCommitLeavesAllOrNothing() throws IOException, InterruptedException {
        // The new property's name is logged first, and takes far less than a byte for each guest.
        long threshold = logSize() + GUESTS;
        killDuringWrite("whileCommitting", () -> logSize() > threshold);
    }

    private static void killDuringWrite(String property, BooleanSupplier isTime)
            throws IOException, InterruptedException {
        String call = "CALL fair.bisection('Guest', '*', 'table', {effort: 'fast', writeProperty: '" + property + "'})";
        assertThat(isTime.getAsBoolean()).isFalse();
        CompletableFuture<List<Record>> write = CompletableFuture.supplyAsync(() -> server.run(call));
        while (!isTime.getAsBoolean() && !write.isDone()) {
            Thread.sleep(1);
        }
        server.kill();
        assertThat(write.handle((rows, error) -> error).join())
                .as("the error of a call whose server was killed")
                .hasMessageContaining("ServiceUnavailable");

        server.start();

        assertThat(countsOf(property)).isIn(List.of(), List.of(GUESTS / 2, GUESTS / 2));
        server.run(call);
        assertThat(countsOf(property)).containsExactly(GUESTS / 2, GUESTS / 2);
    }

    private static List<Integer> countsOf(String property) {
        return server
                .run("MATCH (g:Guest) WHERE g.%1$s IS NOT NULL RETURN g.%1$s, count(*) AS count".formatted(property))
                .stream()
                .map(row -> row.get("count").asInt())
                .toList();
    }

    private static long logSize() {
        File[] files = server.home().resolve("data/transactions/neo4j").toFile().listFiles();
        return Arrays.stream(files).mapToLong(File::length).sum();
    }
}
