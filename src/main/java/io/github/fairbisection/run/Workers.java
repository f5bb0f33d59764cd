package io.github.fairbisection.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares tasks between the calling thread and as many others as the call and the machine have to spare. A caller that
 * gets no thread does the work alone, so calls never wait for each other.
 *
 * <p>Threads last as long as the outermost {@link #keep}, which joins them. So none outlives a call.
 */
final class Workers {
    /** Bounds the threads that work for all calls together. */
    private static final Semaphore MACHINE = new Semaphore(Runtime.getRuntime().availableProcessors());

    private final int concurrency;

    /** A permit for each further thread that may work for this call. */
    private final Semaphore spare;

    private final AtomicInteger keepers = new AtomicInteger();
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private @Nullable ExecutorService pool;

    Workers(int concurrency) {
        this.concurrency = concurrency;
        this.spare = new Semaphore(concurrency - 1, true);
    }

    int concurrency() {
        return concurrency;
    }

    /** Runs a task, and keeps the threads of its loops for its later loops. */
    void keep(Runnable task) {
        keepers.incrementAndGet();
        try {
            task.run();
        } finally {
            if (keepers.decrementAndGet() == 0) {
                dismiss();
            }
        }
    }

    void forEach(int count, IntConsumer task) {
        keep(new Loop(count, task)::run);
    }

    /** Lends this thread's place to other loops while it waits. */
    void idle(Runnable wait) {
        spare.release();
        try {
            wait.run();
        } finally {
            spare.acquireUninterruptibly();
        }
    }

    private boolean acquire() {
        if (spare.hasQueuedThreads() || !spare.tryAcquire()) {
            return false;
        }
        boolean granted = MACHINE.tryAcquire();
        if (!granted) {
            spare.release();
        }
        return granted;
    }

    private synchronized ExecutorService pool() {
        if (pool == null) {
            pool = Executors.newCachedThreadPool(task -> {
                Thread thread = new Thread(task, "fair-bisection-worker");
                thread.setDaemon(true);
                threads.add(thread);
                return thread;
            });
        }
        return pool;
    }

    private synchronized void dismiss() {
        if (pool != null) {
            pool.shutdown();
            pool = null;
        }
        boolean interrupted = false;
        while (!threads.isEmpty()) {
            try {
                threads.element().join();
                threads.remove();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Loop {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final AtomicInteger working = new AtomicInteger(1);
        private final Phaser ended = new Phaser(1);

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void run() {
            work(true);
            leave();
            ended.arriveAndAwaitAdvance();
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
        }

        /**
         * Takes tasks until none is left. The calling thread tries to start more threads before each task, since other
         * loops release theirs as they end.
         */
        private void work(boolean isCaller) {
            try {
                int index;
                while (failure.get() == null && (index = next.getAndIncrement()) < count) {
                    for (int left = count - next.get(); isCaller && left > 0 && acquire(); left--) {
                        start();
                    }
                    task.accept(index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        /**
         * Releases this thread's permit, unless it is the last one working, whose permit passes to the waiting caller.
         */
        private void leave() {
            if (working.decrementAndGet() > 0) {
                spare.release();
            }
        }

        private void start() {
            working.incrementAndGet();
            ended.register();
            try {
                pool().execute(() -> {
                    work(false);
                    finish();
                });
            } catch (OutOfMemoryError e) {
                finish();
                throw e;
            }
        }

        private void finish() {
            MACHINE.release();
            leave();
            ended.arriveAndDeregister();
        }
    }
}
