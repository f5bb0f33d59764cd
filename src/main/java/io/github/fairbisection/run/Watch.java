package io.github.fairbisection.run;

/**
 * Polls a {@link Run} by the work that a loop has counted, for a loop that stops with what it has when time is up. A
 * count of steps would not do, since one step on a hub can read the whole graph. One thread only.
 */
public final class Watch {
    /** The work between two looks at the run, in visits of an arc: well under a millisecond. */
    private static final long INTERVAL = 1 << 14;

    private final Run run;
    private long nextLook;

    public Watch(Run run) {
        this.run = run;
    }

    /**
     * Whether time is up, given the loop's total work so far. It asks the run only once in {@link #INTERVAL} units of
     * work.
     */
    public boolean expired(long work) {
        if (work < nextLook) {
            return false;
        }
        boolean expired = run.expired();
        nextLook = expired ? 0 : work + INTERVAL;
        return expired;
    }
}
