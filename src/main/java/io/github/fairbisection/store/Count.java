package io.github.fairbisection.store;

/** What is known about a number before the store is read. Other transactions can still change it. */
public record Count(long atLeast, long atMost) {
    public static Count exactly(long count) {
        return new Count(count, count);
    }
}
