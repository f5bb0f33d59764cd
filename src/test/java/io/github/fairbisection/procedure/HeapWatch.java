package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.keys.SplitArguments;
import io.github.fairbisection.procedure.memory.CallMemory;
import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.procedure.memory.TransactionMemory.Account;
import io.github.fairbisection.testing.LiveHeap;
import java.util.HashSet;
import java.util.Set;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.StatusDetailsAccessor;

/** Stands in for Neo4j, and measures the live heap beside what a call has reserved: in each phase, and now and then. */
final class HeapWatch implements StatusDetailsAccessor {
    /** The search is sampled each time that it has polled this many times as often. */
    private static final int SPACING = 4;

    private final Set<String> phases = new HashSet<>();
    private long before;
    private long reserved;
    private long polls;
    private long nextSample = Long.MAX_VALUE;
    private long peak;
    private long mostUnreserved;

    /** Runs {@code .stats}. */
    void watch(Transaction tx, SplitArguments arguments) {
        before = LiveHeap.bytes();
        Account account = new Account(this::reserve, bytes -> reserve(-bytes), () -> {});
        new Call(tx, this::poll, this, new CallMemory(account, HeapBudget.OF_THIS_JVM))
                .run(call -> SplitCall.stats(call, arguments))
                .close();
    }

    /** The most that was alive, above what was before the call. */
    synchronized long peak() {
        return peak;
    }

    /** The most that was alive beyond what was reserved at the time. */
    synchronized long mostUnreserved() {
        return mostUnreserved;
    }

    @Override
    public synchronized void setStatusDetails(String text) {
        String phase = text.replaceAll(" .*", "");
        if (phases.add(phase)) {
            sample();
            if (phase.equals("searching")) {
                polls = 0;
                nextSample = 1 << 8;
            }
        }
    }

    @Override
    public String statusDetails() {
        return "";
    }

    private synchronized void reserve(long bytes) {
        reserved += bytes;
    }

    private synchronized void poll() {
        if (++polls == nextSample) {
            nextSample *= SPACING;
            sample();
        }
    }

    private void sample() {
        long live = LiveHeap.bytes() - before;
        peak = Math.max(peak, live);
        mostUnreserved = Math.max(mostUnreserved, live - reserved);
    }
}
