package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.store.Count;

/**
 * A lower or an upper bound on the size of a selection, known before it is read.
 *
 * @param relationships includes the relationships that lead to an item
 */
public record Extent(long nodes, long relationships, long items, boolean isUpperBound) {
    /** The count's upper bound if this extent is an upper bound, and else its lower bound. */
    long of(Count count) {
        return isUpperBound ? count.atMost() : count.atLeast();
    }
}
