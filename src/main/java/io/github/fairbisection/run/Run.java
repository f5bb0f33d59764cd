package io.github.fairbisection.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The limits of one call: termination, time, memory and threads. Threads may share one. */
public final class Run {
    private static final long NONE = Long.MAX_VALUE;
    private static final long WORTH_A_THREAD = 4000;
    private static final int POLL_MASK = (1 << 10) - 1;

    private final Host host;
    private final Workers workers;
    private final long startNanos = System.nanoTime();
    private final long limitNanos;
    private final AtomicLong bestCut = new AtomicLong(NONE);
    private volatile boolean timedOut;

    /**
     * Starts the clock.
     *
     * @param timeLimitSeconds positive infinity for no limit
     */
    public Run(Host host, int concurrency, double timeLimitSeconds) {
        this.host = host;
        this.workers = new Workers(concurrency);
        this.limitNanos = (long) (timeLimitSeconds * 1e9);
    }

    public static Run unlimited(int concurrency) {
        return new Run(Host.UNLIMITED, concurrency, Double.POSITIVE_INFINITY);
    }

    /** Throws if the call was terminated. It ignores the time limit, so it suits work that must be finished. */
    public void poll() {
        host.checkTermination();
    }

    /** Polls at one step in 1,024, for one pass over the input. A loop that may do more needs a {@link Watch}. */
    public void pollAt(int step) {
        if ((step & POLL_MASK) == 0) {
            poll();
        }
    }

    /** Polls for termination if the coming step takes at least 1,024 visits of an arc. */
    public void pollBefore(long work) {
        if (work > POLL_MASK) {
            poll();
        }
    }

    /** Polls, then tells whether time is up. If so, the caller stops with what it has. */
    public boolean expired() {
        poll();
        if (!timedOut && limitNanos != NONE && System.nanoTime() - startNanos >= limitNanos) {
            timedOut = true;
        }
        return timedOut;
    }

    /** Positive infinity if there is no limit, and at most 0 once time is up. */
    public double secondsLeft() {
        return limitNanos == NONE ? Double.POSITIVE_INFINITY : (limitNanos - (System.nanoTime() - startNanos)) / 1e9;
    }

    /** Whether {@link #expired} ever said yes, so that some work was left undone. */
    public boolean timedOut() {
        return timedOut;
    }

    /** Sets memory aside until the result is closed, or throws {@link MemoryLimitException}. */
    public Reservation reserve(long bytes) {
        Reservation reservation = new Reservation(host);
        reservation.grow(bytes);
        return reservation;
    }

    /** About how many more bytes can be reserved. */
    public long availableBytes() {
        return host.available();
    }

    /** Shows the phase, how far it has come (0 to 1), and the best cut so far. */
    public void progress(String phase, double fraction) {
        long cut = bestCut.get();
        host.show(phase + " " + (int) (100 * fraction) + "%" + (cut == NONE ? "" : ", best cut " + host.describe(cut)));
    }

    /** A cut in the units that the user knows. */
    public String describe(long cut) {
        return host.describe(cut);
    }

    /** Notes the cut of a fair split of the whole problem, for {@link #progress} to show. */
    public void found(long cut) {
        bestCut.accumulateAndGet(cut, Math::min);
    }

    /** The most threads that work at once. It may decide speed and memory, never a result. */
    public int concurrency() {
        return workers.concurrency();
    }

    /** Runs a computation of many parallel loops, whose threads then last until its end. */
    public <T> T keepingThreads(Supplier<T> computation) {
        List<T> result = new ArrayList<>();
        workers.keep(() -> result.add(computation.get()));
        return result.get(0);
    }

    /**
     * Runs a blocking wait, and lets another thread work in this one's place meanwhile. The caller must hold no lock.
     */
    void idle(Runnable wait) {
        workers.idle(wait);
    }

    /** Runs tasks 0 to {@code count - 1} side by side, and returns when all have ended. Tasks may call this too. */
    public void forEach(int count, IntConsumer task) {
        workers.forEach(count, task);
    }

    /** As {@link #forEach(int, IntConsumer)}, but on this thread alone if the work, in visits of an arc, is little. */
    public void forEach(int count, long work, IntConsumer task) {
        if (work < WORTH_A_THREAD) {
            IntStream.range(0, count).forEach(task);
        } else {
            workers.forEach(count, task);
        }
    }

    /**
     * Runs {@code own} on the calling thread and returns its result. It also runs {@code other}, in parallel if a
     * thread is free and otherwise afterwards.
     */
    public <T> T alongside(Runnable other, Supplier<T> own) {
        List<T> result = new ArrayList<>();
        // The caller takes the first task before it starts any thread.
        workers.forEach(2, index -> {
            if (index == 0) {
                result.add(own.get());
            } else {
                other.run();
            }
        });
        return result.get(0);
    }

    /** As {@link #forEach}, with the results in index order. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        workers.forEach(count, index -> results.set(index, task.apply(index)));
        return results;
    }
}
