package io.github.fairbisection.start;

import io.github.fairbisection.model.Groups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;

/** Items sorted into numbered buckets by counting. Within a bucket they keep their order. */
public final class Buckets {
    private final int[] offsets;
    private final int[] items;

    private Buckets(int[] offsets, int[] items) {
        this.offsets = offsets;
        this.items = items;
    }

    /** Sorts the items 0 to {@code itemCount - 1}. */
    public static Buckets of(int itemCount, int bucketCount, IntUnaryOperator bucketOf) {
        int[] offsets = new int[bucketCount + 1];
        for (int item = 0; item < itemCount; item++) {
            offsets[bucketOf.applyAsInt(item)]++;
        }
        accumulate(offsets);
        int[] items = new int[itemCount];
        for (int item = itemCount - 1; item >= 0; item--) {
            items[--offsets[bucketOf.applyAsInt(item)]] = item;
        }
        return new Buckets(offsets, items);
    }

    /** The nodes of each group, the group of all nodes too. */
    static Buckets members(Groups groups) {
        int[] offsets = new int[groups.count() + 2];
        for (int group = 0; group <= groups.count(); group++) {
            offsets[group] = groups.size(group);
        }
        accumulate(offsets);
        int[] items = new int[groups.membershipCount() + groups.nodeCount()];
        for (int node = groups.nodeCount() - 1; node >= 0; node--) {
            items[--offsets[groups.count()]] = node;
            for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                items[--offsets[groups.group(i)]] = node;
            }
        }
        return new Buckets(offsets, items);
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    public int count() {
        return offsets.length - 1;
    }

    public int size(int bucket) {
        return offsets[bucket + 1] - offsets[bucket];
    }

    public int item(int bucket, int index) {
        return items[offsets[bucket] + index];
    }

    /** A view of one bucket. */
    public IntList items(int bucket) {
        return IntArrayList.wrap(items).subList(offsets[bucket], offsets[bucket + 1]);
    }

    /** All items, bucket after bucket. Not a copy: do not write to it. */
    int[] inOrder() {
        return items;
    }
}
