package io.github.fairbisection.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Measures the most heap that a task keeps alive, without trusting the task's own accounts.
 *
 * <p>A sample is a full collection and a count of what is left, which is slow. Large arrays go straight to the old
 * generation, so a sample is taken whenever that has outgrown its size at the peak so far, and else only now and then.
 */
final class HeapPeak {
    /** How much of the peak may go unseen. */
    private static final double SLACK = 0.03;

    private static final int TIMED_SAMPLES = 10;

    private HeapPeak() {}

    /** The peak in bytes, above what was alive before. {@code expected} is about how long the task takes. */
    static long of(Runnable task, Duration expected) throws JMException, InterruptedException {
        MemoryPoolMXBean old = oldGeneration();
        long before = liveBytes();
        long peak = 0;
        long oldAtPeak = old.getUsage().getUsed();
        long nextSample = 0;
        CompletableFuture<Void> running = CompletableFuture.runAsync(task);
        for (long millis = 0; !running.isDone(); millis++) {
            if (millis >= nextSample || old.getUsage().getUsed() > oldAtPeak + SLACK * peak) {
                peak = Math.max(peak, liveBytes() - before);
                oldAtPeak = Math.max(oldAtPeak, old.getUsage().getUsed());
                nextSample = millis + expected.toMillis() / TIMED_SAMPLES;
            }
            Thread.sleep(1);
        }
        running.join();
        return peak;
    }

    private static MemoryPoolMXBean oldGeneration() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .findFirst()
                .orElseThrow();
    }

    /** The histogram of live objects ends with their total size. */
    private static long liveBytes() throws JMException {
        Object histogram = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
        String text = histogram.toString().strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
    }
}
