package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.LiveHeap;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Measures the most heap that a task keeps alive, without trusting the task's own accounts.
 *
 * <p>A sample is a full collection and a count of what is left, which is slow. Large arrays go straight to the old
 * generation, so a sample is taken whenever that has outgrown its size at the peak so far, and else only now and then.
 *
 * @param bytes the peak, above what was alive before
 * @param seconds the task's time, without the samples, during which the whole JVM stands still
 */
record HeapPeak<T>(T result, double bytes, double seconds) {
    /** How much of the peak may go unseen. */
    private static final double SLACK = 0.03;

    /** With no sign of growth, a sample is taken each time that the task has run this many times as long. */
    private static final double SAMPLE_SPACING = 1.5;

    /** Small arrays stay in the young generation, where growth gives no sign, so a small peak needs closer samples. */
    private static final double CLOSE_SAMPLE_SPACING = 1.08;

    private static final long SMALL_PEAK_BYTES = 32 << 20;
    private static final long FIRST_SAMPLE_NANOS = 5_000_000;

    static <T> HeapPeak<T> of(Supplier<T> task) throws InterruptedException {
        MemoryPoolMXBean old = oldGeneration();
        long before = LiveHeap.bytes();
        long peak = 0;
        long oldAtPeak = old.getUsage().getUsed();
        double nextSample = FIRST_SAMPLE_NANOS;
        long worked = 0;
        long resumed = System.nanoTime();
        CompletableFuture<T> running = CompletableFuture.supplyAsync(task);
        while (!running.isDone()) {
            long elapsed = worked + System.nanoTime() - resumed;
            if (elapsed >= nextSample || old.getUsage().getUsed() > oldAtPeak + SLACK * peak) {
                peak = Math.max(peak, LiveHeap.bytes() - before);
                worked = elapsed;
                resumed = System.nanoTime();
                oldAtPeak = Math.max(oldAtPeak, old.getUsage().getUsed());
                nextSample = (peak < SMALL_PEAK_BYTES ? CLOSE_SAMPLE_SPACING : SAMPLE_SPACING) * elapsed;
            }
            Thread.sleep(1);
        }
        return new HeapPeak<>(running.join(), (double) peak, (worked + System.nanoTime() - resumed) / 1e9);
    }

    private static MemoryPoolMXBean oldGeneration() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .findFirst()
                .orElseThrow();
    }
}
