package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.store.Values;

/** The part of the heap that all calls together may hold. It applies even where no transaction limit is set. */
public final class HeapBudget {
    /** About what an idle server holds. */
    private static final long SERVER_BYTES = 64L << 20;

    /**
     * The share of the heap that calls may take. The rest is left to other transactions, and to the garbage collector,
     * which needs room to move large arrays.
     */
    private static final double SHARE = 0.6;

    public static final HeapBudget OF_THIS_JVM =
            new HeapBudget((long) (SHARE * Math.max(0, Runtime.getRuntime().maxMemory() - SERVER_BYTES)));

    private final long total;
    private long taken;

    HeapBudget(long total) {
        this.total = total;
    }

    /**
     * Takes the bytes, or throws {@link MemoryLimitException} and takes none. The caller holds {@code held} already.
     */
    synchronized void take(long bytes, long held) {
        if (bytes <= free()) {
            taken += bytes;
            return;
        }
        String limit = "The heap has " + Values.bytes(total) + " of memory for Fair Bisection";
        throw new MemoryLimitException(
                bytes > total - held
                        ? limit + ": raise `server.memory.heap.max_size`."
                        : limit + ", and other calls hold " + Values.bytes(taken - held)
                                + " of it: retry when they have ended, or raise `server.memory.heap.max_size`.");
    }

    synchronized void giveBack(long bytes) {
        taken -= bytes;
    }

    public synchronized long free() {
        return total - taken;
    }
}
