package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.keys.SplitArguments;
import io.github.fairbisection.procedure.memory.CallMemory;
import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.procedure.memory.TransactionMemory.Account;
import io.github.fairbisection.testing.LiveHeap;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.procedure.StatusDetailsAccessor;

/** Stands in for Neo4j, and measures the live heap beside what a call has reserved: in each phase, and now and then. */
final class HeapWatch implements StatusDetailsAccessor {
    /** The search is sampled each time that it has polled this many times as often. */
    private static final int SPACING = 4;

    private final Set<String> phases = new HashSet<>();
    private final boolean samples;
    private long before;
    private long reserved;
    private long mostReserved;
    private boolean hasProved;
    private long polls;
    private long nextSample = Long.MAX_VALUE;
    private long peak;
    private long mostUnreserved;

    /** @param samples whether to measure the live heap, which takes a full collection each time */
    HeapWatch(boolean samples) {
        this.samples = samples;
    }

    /** Runs {@code .stats}, and copies the large columns of its row as Neo4j does. */
    void watch(Transaction tx, SplitArguments arguments) {
        before = samples ? LiveHeap.bytes() : 0;
        Account account = new Account(this::reserve, bytes -> reserve(-bytes), () -> {});
        Call call = new Call(tx, this::poll, this, new CallMemory(account, HeapBudget.OF_THIS_JVM));
        try (Stream<Rows.Stats> rows = call.run(each -> SplitCall.stats(each, arguments))) {
            Rows.Stats row = rows.toList().get(0);
            Object copy = ValueUtils.of(Arrays.asList(row.groups(), row.sideStats(), row.balances()));
            try {
                sample();
            } finally {
                Reference.reachabilityFence(List.of(row, copy));
            }
        }
    }

    /** The most that was alive, above what was before the call. */
    synchronized long peak() {
        return peak;
    }

    /** The most that the call held against its transaction's limit. */
    synchronized long mostReserved() {
        return mostReserved;
    }

    /** Whether the complete search took memory, which the estimate leaves out as it does every proof's. */
    synchronized boolean hasProved() {
        return hasProved;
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
        hasProved |= bytes > 0
                && StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().contains(".conflict.")));
        reserved += bytes;
        mostReserved = Math.max(mostReserved, reserved);
    }

    private synchronized void poll() {
        if (++polls == nextSample) {
            nextSample *= SPACING;
            sample();
        }
    }

    private void sample() {
        long live = samples ? LiveHeap.bytes() - before : 0;
        peak = Math.max(peak, live);
        mostUnreserved = Math.max(mostUnreserved, live - reserved);
    }
}
