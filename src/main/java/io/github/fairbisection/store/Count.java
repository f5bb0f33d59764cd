package io.github.fairbisection.store;

/**
 * Bounds on a number of nodes or relationships, known before they are read. Other transactions can still change the
 * number.
 */
public record Count(long atLeast, long atMost) {
    public static Count exactly(long count) {
        return new Count(count, count);
    }
}
