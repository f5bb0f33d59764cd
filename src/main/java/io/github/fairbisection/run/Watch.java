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

    /** Takes the loop's work so far, and answers as {@link Run#expired} does. Most calls cost one comparison. */
    public boolean expired(long work) {
        if (work < nextLook) {
            return false;
        }
        boolean expired = run.expired();
        nextLook = expired ? 0 : work + INTERVAL;
        return expired;
    }
}
