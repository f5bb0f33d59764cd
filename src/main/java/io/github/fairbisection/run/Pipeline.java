package io.github.fairbisection.run;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs side by side, where each is planned from the results of earlier ones, with the same outcome on any number
 * of threads.
 *
 * <p>Results are merged in index order, and job {@code i + lag} is planned right after result {@code i} is merged. No
 * thread waits for a generation to end, so uneven jobs still keep them all busy.
 */
public final class Pipeline<T> {
    private final int lag;
    private final IntFunction<@Nullable Supplier<T>> planner;
    private final Consumer<T> merger;
    private final Queue<Job<T>> ready = new ArrayDeque<>();
    private final Map<Integer, T> results = new HashMap<>();
    private int count;
    private int planned;
    private int merged;
    private boolean stopped;

    private record Job<T>(int index, Supplier<T> work) {}

    /**
     * Prepares the pipeline. The planner and the merger are called by one thread at a time, and a planner that returns
     * null ends the pipeline early.
     */
    public Pipeline(int count, int lag, IntFunction<@Nullable Supplier<T>> planner, Consumer<T> merger) {
        this.count = count;
        this.lag = lag;
        this.planner = planner;
        this.merger = merger;
    }

    /**
     * Runs the jobs. Once time is up no more start, but the results of those that ran are still merged.
     *
     * @param work the work of all jobs together, in visits of an arc
     */
    public void run(Run run, long work) {
        plan();
        run.forEach(Math.min(run.concurrency(), Math.min(lag, count)), work, unused -> work(run));
        results.values().forEach(merger);
    }

    private void work(Run run) {
        try {
            for (Job<T> job = take(run); job != null && !run.expired(); job = take(run)) {
                finish(job.index(), job.work().get());
            }
        } finally {
            stop();
        }
    }

    private @Nullable Job<T> take(Run run) {
        while (true) {
            synchronized (this) {
                if (!mustWait()) {
                    return stopped ? null : ready.poll();
                }
            }
            run.idle(this::await);
        }
    }

    private boolean mustWait() {
        return ready.isEmpty() && planned < count && !stopped;
    }

    private synchronized void await() {
        boolean interrupted = false;
        while (mustWait()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void finish(int index, T result) {
        results.put(index, result);
        for (T next = results.remove(merged); next != null; next = results.remove(merged)) {
            merger.accept(next);
            merged++;
            plan();
        }
        notifyAll();
    }

    private synchronized void plan() {
        while (planned < Math.min(count, merged + lag)) {
            Supplier<T> work = planner.apply(planned);
            if (work == null) {
                count = planned;
            } else {
                ready.add(new Job<>(planned++, work));
            }
        }
    }

    private synchronized void stop() {
        stopped = true;
        notifyAll();
    }
}
