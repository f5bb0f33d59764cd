package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.demo.Recipe;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Neo4j buffers a stream that is followed by a write, but that takes far less than the write in one transaction. */
class WriteInBatchesTest extends ProcedureTestBase {
    private static final int PEOPLE_COUNT = 50_000;
    private static final long BYTES_FOR_EACH = 450;

    @BeforeEach
    void loadPeopleAndLimitMemory() {
        int[] sources = IntStream.range(0, PEOPLE_COUNT / 2).toArray();
        int[] targets = IntStream.range(PEOPLE_COUNT / 2, PEOPLE_COUNT).toArray();
        db.load("Person", PEOPLE_COUNT, id -> Map.of("gender", id % 2), "KNOWS", sources, targets);
        db.limitTransactionMemory(BYTES_FOR_EACH * PEOPLE_COUNT);
    }

    @AfterEach
    void liftTheLimit() {
        db.limitTransactionMemory(0);
    }

    @Test
    void theRecipeWritesAResultThatOneTransactionCannotHold() {
        assertThatThrownBy(() -> write(PEOPLE + ", {writeProperty: 'fairBatchSide'}"))
                .hasMessageContaining("IN TRANSACTIONS");
        List<Recipe.Step> steps = Recipe.named("write-in-batches").steps();
        db.run(steps.get(1).statement(), db.single(steps.get(0).cypher()).get(0).asMap());

        assertThat(db.single("CALL fair.audit(" + PEOPLE + ", 'fairBatchSide') YIELD fair")
                        .get(0)
                        .asBoolean())
                .isTrue();
    }

    /** No split has sides so large, so a call that got as far as the search would say that. */
    @Test
    void aWriteThatCannotFitIsRefusedBeforeTheSearchEvenIfItsPropertyIsKnown() {
        db.run("CALL db.createProperty('knownSide')");
        String call = PEOPLE + ", {writeProperty: 'knownSide', minSize: " + PEOPLE_COUNT + "}";
        assertThatThrownBy(() -> write(call))
                .hasMessageContainingAll("Writing the sides of 50000 nodes", "an estimated", "IN TRANSACTIONS");
    }
}
