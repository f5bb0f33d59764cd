package io.github.fairbisection.procedure.memory;

import java.util.function.LongConsumer;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/**
 * The only class that uses Neo4j's preview API for counting memory against a transaction. A call that is made from Java
 * has no tracker, and counts against the {@link HeapBudget} alone. The procedures extend this
 * class, since Neo4j hands the API to a field and in no other way.
 */
public class TransactionMemory {
    @Context
    public ProcedureMemory memory;

    /** One call's account with its transaction. {@code allocate} throws if the limit does not allow the bytes. */
    public record Account(LongConsumer allocate, LongConsumer release, Runnable close) {
        static final Account UNLIMITED = new Account(bytes -> {}, bytes -> {}, () -> {});
    }

    protected Account openAccount() {
        if (memory == null) {
            return Account.UNLIMITED;
        }
        ProcedureMemoryTracker tracker = memory.newTracker();
        return new Account(tracker::allocateHeap, tracker::releaseHeap, tracker::close);
    }
}
