package io.github.fairbisection.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;

/** Sums positive amounts by key, and lists the keys that it met. Scratch space for one thread. */
public final class RatingMap {
    private final int[] sums;
    private int[] keys;
    private int size;

    public RatingMap(int keyCount) {
        this.sums = new int[keyCount];
        this.keys = new int[keyCount + 1];
    }

    /** A worker's map among those of a parallel loop. It is made at its first use. */
    public static RatingMap of(RatingMap[] maps, int worker, int keyCount) {
        if (maps[worker] == null) {
            maps[worker] = new RatingMap(keyCount);
        }
        return maps[worker];
    }

    /**
     * Adds a positive amount to a key's sum. It avoids an {@code if}, since the processor cannot predict whether a key
     * is new.
     */
    public void add(int key, int amount) {
        int sum = sums[key];
        keys[size] = key;
        size += (sum - 1) >>> 31;
        sums[key] = sum + amount;
    }

    /** Adds the weights of a row's arcs, keyed by the labels of their targets. */
    public void addRow(Adjacency rows, int row, int[] labels) {
        int[] targets = rows.targets();
        int[] weights = rows.weights();
        int next = size;
        for (int arc = rows.start(row), end = rows.end(row); arc < end; arc++) {
            int key = labels[targets[arc]];
            int sum = sums[key];
            keys[next] = key;
            next += (sum - 1) >>> 31;
            sums[key] = sum + (weights == null ? 1 : weights[arc]);
        }
        size = next;
    }

    /** Subtracts the weights of a row's arcs. Nothing may be added after it, and a key may then be listed twice. */
    public void subtractRow(Adjacency rows, int row, int[] labels) {
        keys = IntArrays.grow(keys, size + rows.degree(row));
        for (int arc = rows.start(row); arc < rows.end(row); arc++) {
            int key = labels[rows.target(arc)];
            keys[size] = key;
            size += sums[key] == 0 ? 1 : 0;
            sums[key] -= rows.weight(arc);
        }
    }

    /** How many keys were met. */
    public int size() {
        return size;
    }

    /** The keys stand in the order in which they were first met, until they are sorted. */
    public int key(int index) {
        return keys[index];
    }

    public int get(int key) {
        return sums[key];
    }

    /** Puts the keys with the largest sums first. */
    public void sortByRating() {
        IntArrays.mergeSort(keys, 0, size, (one, other) -> Integer.compare(sums[other], sums[one]));
    }

    public void clear() {
        for (int i = 0; i < size; i++) {
            sums[keys[i]] = 0;
        }
        size = 0;
    }
}
