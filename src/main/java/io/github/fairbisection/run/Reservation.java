package io.github.fairbisection.run;

/** Memory that is set aside until it is closed. Threads may share one. */
public final class Reservation implements AutoCloseable {
    private final Host host;
    private long bytes;

    Reservation(Host host) {
        this.host = host;
    }

    /** Sets more aside, or throws {@link MemoryLimitException}. Call it before allocating. It polls too. */
    public synchronized void grow(long more) {
        host.checkTermination();
        host.reserve(more);
        bytes += more;
    }

    public synchronized void shrink(long fewer) {
        host.release(fewer);
        bytes -= fewer;
    }

    public synchronized long bytes() {
        return bytes;
    }

    @Override
    public synchronized void close() {
        shrink(bytes);
    }
}
