package io.github.fairbisection.check.input;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The split to start from: the previous sides, which {@code seedProperty} holds.
 *
 * @param sides each node's side, or a negative number if it has none
 * @param weights what it costs to move each node; null for 1 each
 */
public record Seed(int[] sides, long @Nullable [] weights) {
    /** The nodes that have a side both in the seed and in a split, but not the same one. */
    public IntStream movedNodes(int[] split) {
        return IntStream.range(0, split.length)
                .filter(node -> sides[node] >= 0 && split[node] >= 0 && split[node] != sides[node]);
    }

    public long movedWeight(int[] split) {
        return movedNodes(split)
                .mapToLong(node -> weights == null ? 1 : weights[node])
                .sum();
    }
}
