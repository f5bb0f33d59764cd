package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.store.Count;

/**
 * The size of a selection before it is read, either at the least or at the most.
 *
 * @param relationships those that lead to an item too
 */
public record Extent(long nodes, long relationships, long items, boolean isUpperBound) {
    /** The end of a count that goes with this extent. */
    long of(Count count) {
        return isUpperBound ? count.atMost() : count.atLeast();
    }
}
