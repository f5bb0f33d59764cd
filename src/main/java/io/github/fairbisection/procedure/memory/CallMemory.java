package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.store.CallException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * The memory of one call. It counts against both the transaction's limit and the {@link HeapBudget}. Its methods are
 * synchronized, because several threads call them and Neo4j's tracker is not thread-safe.
 */
public final class CallMemory implements AutoCloseable {
    /** Memory is taken in steps of this size, so that small reservations do not contend with other calls. */
    private static final long STEP = 1 << 16;

    private static final Pattern SETTING = Pattern.compile("db(ms)?\\.memory\\.[a-z_.]*[a-z]");

    private final TransactionMemory.Account account;
    private final HeapBudget heap;

    /**
     * The call has reserved {@code used} bytes. To cover them it has {@code taken} at least as many from the limits. It
     * gives none back below {@code kept}, which later phases will need.
     */
    private long used;

    private long taken;
    private long kept;

    /** Heap that Neo4j fills on the call's behalf, and counts against the transaction itself. */
    private long lent;

    /** The least total that the transaction has refused. Neo4j does not tell the limit itself. */
    private long ceiling = Long.MAX_VALUE;

    private long lastRefused;

    public CallMemory(TransactionMemory.Account account, HeapBudget heap) {
        this.account = account;
        this.heap = heap;
    }

    /**
     * Takes {@code bytes} in all from the limits in advance. A call that cannot fit then ends early, and other calls
     * cannot starve this one.
     */
    public synchronized void keep(long bytes) {
        if (bytes > taken) {
            take(bytes - taken);
        }
        kept = bytes;
        trim();
    }

    /** Whether the call could hold this much in all. It holds no more afterwards than before. */
    public synchronized boolean hasRoomFor(long bytes) {
        long before = kept;
        try {
            keep(Math.max(before, bytes));
        } catch (MemoryLimitException e) {
            forgetRefusal();
            return false;
        }
        keep(before);
        return true;
    }

    public synchronized void reserve(long bytes) {
        if (bytes > taken - used) {
            take(Math.max(bytes - (taken - used), STEP));
        }
        used += bytes;
    }

    public synchronized void release(long bytes) {
        used -= bytes;
        trim();
    }

    /** Gives back all but this many bytes. The caller must have dropped its references to the rest. */
    public synchronized void releaseAllBut(long bytes) {
        kept = 0;
        release(Math.max(0, used - bytes));
    }

    /** Sets heap aside for what Neo4j is about to hold in the transaction, and makes sure that the limit allows it. */
    public synchronized void lend(long bytes) {
        take(bytes);
        taken -= bytes;
        lent += bytes;
        account.release().accept(bytes);
    }

    public synchronized long used() {
        return used;
    }

    public synchronized long available() {
        return Math.max(0, Math.min(taken + heap.free(), ceiling - 1) - used);
    }

    /** What the call would hold in all had its last request not been refused; 0 if that request was granted. */
    public synchronized long lastRefused() {
        return lastRefused;
    }

    /** Forgets a refusal that the call has survived, such as a prover's, so that a later error does not quote it. */
    public synchronized void forgetRefusal() {
        lastRefused = 0;
    }

    @Override
    public synchronized void close() {
        heap.giveBack(taken + lent);
        taken = 0;
        lent = 0;
        account.close().run();
    }

    /** The remedy, if the exception is Neo4j's refusal of memory. */
    public static Optional<String> remedy(RuntimeException e) {
        if (e instanceof CallException
                || !(e instanceof Status.HasStatus refusal)
                || !refusal.status().code().serialize().endsWith("OutOfMemoryError")) {
            return Optional.empty();
        }
        Matcher setting = SETTING.matcher(String.valueOf(e.getMessage()));
        String name = setting.find() ? setting.group() : "db.memory.transaction.max";
        return Optional.of(
                name.contains("total")
                        ? "The memory limit of all transactions together is reached: retry when others have ended, or"
                                + " raise `"
                                + name + "`."
                        : "The transaction's memory limit is reached: raise `" + name + "`.");
    }

    private void take(long bytes) {
        lastRefused = taken + lent + bytes;
        heap.take(bytes, taken + lent);
        try {
            account.allocate().accept(bytes);
        } catch (RuntimeException e) {
            heap.giveBack(bytes);
            ceiling = Math.min(ceiling, taken + bytes);
            throw new MemoryLimitException(remedy(e).orElseThrow(() -> e));
        }
        lastRefused = 0;
        taken += bytes;
    }

    private void trim() {
        long surplus = taken - Math.max(kept, used + STEP);
        if (surplus > STEP) {
            taken -= surplus;
            heap.giveBack(surplus);
            account.release().accept(surplus);
        }
    }
}
