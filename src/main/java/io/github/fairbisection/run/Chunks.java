package io.github.fairbisection.run;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A loop over a range, cut into chunks that threads take in turn. The chunks follow from the work alone, so a result
 * that is put together chunk by chunk is the same on any number of threads.
 */
public final class Chunks {
    /** The least work of a chunk, in visits of an arc. Starting a thread costs about as much. */
    private static final long GRAIN = 1 << 15;

    private static final int MOST = 1024;

    private final Run run;
    private final int length;
    private final int count;

    /** The work that the loop does on one chunk. */
    @FunctionalInterface
    public interface Body {
        /**
         * Handles the indices from {@code from} up to {@code to}. The worker's number is below the run's concurrency,
         * and no two chunks run at once under the same number.
         */
        void run(int worker, int chunk, int from, int to);
    }

    /**
     * Divides the indices below {@code length} into chunks.
     *
     * @param work the work of the whole range, in visits of an arc
     */
    public Chunks(Run run, int length, long work) {
        this.run = run;
        this.length = length;
        this.count = (int) Math.max(1, Math.min(Math.min(MOST, length), work / GRAIN));
    }

    public int count() {
        return count;
    }

    /** Polls before each chunk. */
    public void forEach(Body body) {
        if (count == 1) {
            run.poll();
            body.run(0, 0, 0, length);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        run.forEach(Math.min(count, run.concurrency()), worker -> {
            for (int chunk = next.getAndIncrement(); chunk < count; chunk = next.getAndIncrement()) {
                run.poll();
                body.run(worker, chunk, start(chunk), start(chunk + 1));
            }
        });
    }

    private int start(int chunk) {
        return (int) ((long) length * chunk / count);
    }
}
