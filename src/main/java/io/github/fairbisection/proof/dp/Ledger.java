package io.github.fairbisection.proof.dp;

import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;

/** Books the memory of many small tables against a few large reservations. */
final class Ledger implements AutoCloseable {
    /** The reservation grows by at least this many bytes at a time. */
    private static final long STEP = 1 << 16;

    private final Reservation reservation;
    private final long ceiling;
    private long reserved;
    private long held;

    Ledger(Run run) {
        this.ceiling = run.availableBytes();
        this.reservation = run.reserve(0);
    }

    /** Books bytes that are about to be allocated, or throws {@link MemoryLimitException} if they are not available. */
    void hold(long bytes) {
        held += bytes;
        if (held > reserved) {
            long wanted = held + STEP + held / 32;
            reservation.grow(wanted - reserved);
            reserved = wanted;
            // The host is asked first, because its refusal tells the user which setting to raise.
            if (wanted > ceiling) {
                throw new MemoryLimitException("The tables need more than " + (ceiling >> 20) + " MiB of memory.");
            }
        }
    }

    void drop(long bytes) {
        held -= bytes;
    }

    @Override
    public void close() {
        reservation.close();
    }
}
