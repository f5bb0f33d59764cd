package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;

/** A write undoes no one's change, and holds up no one who works on other nodes. */
@ExtendWith(SharedServer.class)
class OtherTransactionsIT {
    private static final String WRITE = "CALL fair.bisection('Person', 'KNOWS', 'gender', {%s})";
    private static final String FIRST = "MATCH (p:Person {id: 0}) ";

    private final StockServer server;

    OtherTransactionsIT(StockServer server) {
        this.server = server;
    }

    @BeforeEach
    void splitTheExample() {
        server.loadExampleNetwork();
        server.run(WRITE.formatted(""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "p.fairSide | 1 - p.fairSide",
                "p.fairSide | null",
                "p.fairSide | 'away'",
                "null | 1",
                "null | 'away'",
                "'away' | 'back'"
            })
    void aSeedThatChangesWhileTheCallWaitsIsKept(String before, String after) {
        server.run(FIRST + "SET p.fairSide = " + before);

        Neo4jException error =
                failureBehind("SET p.fairSide = " + after, "seedProperty: 'fairSide', maxMoves: 0, epsilon: 0.1");

        assertThat(error.code()).isEqualTo("Neo.TransientError.Transaction.Outdated");
        assertThat(error).hasMessageContainingAll("'fairSide'", "retry");
    }

    @Test
    void aValueThatIsNoSideAndArrivesDuringTheSearchIsKept() {
        Neo4jException error = failureBehind("SET p.nickname = 'Ann'", "writeProperty: 'nickname'");

        assertThat(error).hasMessageContainingAll("'Ann'", "`overwrite: true`");
    }

    @Test
    void anOpenWriteHoldsUpNeitherAnIndexNorANodeOfAnotherLabel() {
        server.run("CREATE CONSTRAINT orderNumber FOR (o:Order) REQUIRE o.number IS UNIQUE");
        try (Session session = server.driver().session();
                Transaction open = session.beginTransaction()) {
            open.run(WRITE.formatted("randomSeed: 1")).consume();

            for (String other :
                    List.of("CREATE INDEX orderDay FOR (o:Order) ON o.day", "CREATE (:Order {number: 1})")) {
                CompletableFuture<?> running = CompletableFuture.runAsync(() -> server.run(other));
                assertThat(blocks(running)).as(other).isFalse();
                running.join();
            }
        } finally {
            server.run("DROP INDEX orderDay IF EXISTS");
            server.run("DROP CONSTRAINT orderNumber");
        }
    }

    @Test
    void anOpenChangeOfAnotherLabelsSchemaDoesNotHoldUpAWrite() {
        server.run("CREATE CONSTRAINT orderNumber FOR (o:Order) REQUIRE o.number IS UNIQUE");
        try (Session session = server.driver().session();
                Transaction open = session.beginTransaction()) {
            open.run("CREATE INDEX orderDay FOR (o:Order) ON o.day").consume();

            CompletableFuture<?> write = CompletableFuture.runAsync(() -> server.run(WRITE.formatted("")));
            assertThat(blocks(write)).isFalse();
            write.join();
        } finally {
            server.run("DROP CONSTRAINT orderNumber");
        }
    }

    /** Commits a change of one person while a write waits for that person. The write must fail, and keep the change. */
    private Neo4jException failureBehind(String change, String keys) {
        String everyone = "MATCH (p:Person) RETURN properties(p) ORDER BY p.id";
        try (Session session = server.driver().session();
                Transaction other = session.beginTransaction()) {
            other.run(FIRST + change).consume();
            List<Record> meant = other.run(everyone).list();
            CompletableFuture<?> write = CompletableFuture.runAsync(() -> server.run(WRITE.formatted(keys)));
            assertThat(blocks(write)).isTrue();
            other.commit();

            Throwable failure = catchThrowable(write::join);
            assertThat(server.run(everyone)).isEqualTo(meant);
            assertThat(failure).hasCauseInstanceOf(Neo4jException.class);
            return (Neo4jException) failure.getCause();
        }
    }

    /** Waits until the work has ended or a transaction waits for a lock, and tells which. */
    private boolean blocks(CompletableFuture<?> work) {
        while (!work.isDone()) {
            if (!server.run("SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'")
                    .isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
