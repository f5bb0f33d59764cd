package io.github.fairbisection.stopping;

import java.lang.reflect.Array;

/**
 * Counts the steps of a call whose classes {@link StepCounting} has rewritten, and serves as its clock. It ends the call
 * with an error at the step that is one too many, so the error's stack trace shows the loop. One thread only.
 */
public final class Steps {
    private static long taken;
    private static long mostBetweenPolls;
    private static long mostInAll;
    private static long alarm;

    private Steps() {}

    static void start(long betweenPolls, long inAll) {
        taken = 0;
        mostBetweenPolls = betweenPolls;
        mostInAll = inAll;
        poll();
    }

    static void poll() {
        alarm = Math.min(mostInAll, taken + mostBetweenPolls);
    }

    /** Stands in for {@link System#nanoTime}, at a nanosecond for each step. */
    public static long nanoTime() {
        return taken;
    }

    public static void takeOne() {
        if (++taken > alarm) {
            fail();
        }
    }

    /** Counts a library's pass over a range, of which so many entries make a step. */
    public static void takeRange(int from, int to, int entriesPerStep) {
        taken += Math.max(0, to - from) / entriesPerStep;
        takeOne();
    }

    public static void takeArray(Object array, int entriesPerStep) {
        takeRange(0, array == null ? 0 : Array.getLength(array), entriesPerStep);
    }

    private static void fail() {
        alarm = Long.MAX_VALUE;
        mostBetweenPolls = Long.MAX_VALUE / 2;
        boolean late = taken > mostInAll;
        mostInAll = Long.MAX_VALUE;
        throw new AssertionError(late ? "The call runs on past its time limit." : "The call does not poll.");
    }
}
