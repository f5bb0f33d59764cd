package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.InputLimit;
import java.util.Arrays;

/** A growing list of pairs of indices, with or without a weight for each. It reserves the memory that it allocates. */
final class PairList {
    private final boolean weighted;
    private final long expected;
    private final Reservation memory;
    private int[] sources = new int[0];
    private int[] targets = new int[0];
    private long[] weights = new long[0];
    private int size;

    PairList(Count count, boolean weighted, Reservation memory) {
        this.weighted = weighted;
        this.expected = count.atMost();
        this.memory = memory;
        resize(InputLimit.RELATIONSHIPS.check(count.atLeast()));
    }

    void add(int source, int target) {
        if (size == sources.length) {
            int grown = InputLimit.RELATIONSHIPS.grow(size);
            resize(size < expected ? (int) Math.min(grown, expected) : grown);
        }
        sources[size] = source;
        targets[size++] = target;
    }

    void add(int source, int target, long weight) {
        add(source, target);
        weights[size - 1] = weight;
    }

    int size() {
        return size;
    }

    Relationships toRelationships(boolean hasFloats) {
        return new Relationships(size, sources, targets, weighted ? weights : null, hasFloats);
    }

    /** Grows the arrays one after the other, so that only one exists twice at any time. */
    private void resize(int length) {
        long copy = (long) (weighted ? Long.BYTES : Integer.BYTES) * sources.length;
        memory.grow(Relationships.bytes(length - sources.length, weighted) + copy);
        sources = Arrays.copyOf(sources, length);
        targets = Arrays.copyOf(targets, length);
        weights = Arrays.copyOf(weights, weighted ? length : 0);
        memory.shrink(copy);
    }
}
