package io.github.fairbisection.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Indices sorted into numbered buckets by counting. Within a bucket they ascend.
 *
 * @param offsets where each bucket starts among the items
 * @param items all indices, bucket after bucket
 */
public record Buckets(int[] offsets, int[] items) {
    /** Sorts the indices of {@code keys}, each into the bucket that it holds. */
    public static Buckets of(int[] keys, int bucketCount) {
        int[] offsets = new int[bucketCount + 1];
        for (int key : keys) {
            offsets[key]++;
        }
        accumulate(offsets);
        int[] items = new int[keys.length];
        for (int index = keys.length - 1; index >= 0; index--) {
            items[--offsets[keys[index]]] = index;
        }
        return new Buckets(offsets, items);
    }

    /** The nodes of each group, the group of all nodes too. */
    public static Buckets members(Groups groups) {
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

    /** The inverse lists: for each index below the bound, the buckets that hold it. */
    public Buckets transposed(int bound) {
        int[] starts = new int[bound + 1];
        for (int i = 0; i < start(count()); i++) {
            starts[items[i]]++;
        }
        accumulate(starts);
        int[] buckets = new int[start(count())];
        for (int bucket = count() - 1; bucket >= 0; bucket--) {
            for (int i = start(bucket); i < end(bucket); i++) {
                buckets[--starts[items[i]]] = bucket;
            }
        }
        return new Buckets(starts, buckets);
    }

    /** Replaces keys below the bound by 0, 1, 2 and so on in order of appearance, and returns how many there are. */
    public static int renumber(int[] keys, int bound) {
        int[] numbers = new int[bound];
        int count = 0;
        for (int index = 0; index < keys.length; index++) {
            if (numbers[keys[index]] == 0) {
                numbers[keys[index]] = ++count;
            }
            keys[index] = numbers[keys[index]] - 1;
        }
        return count;
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    public int count() {
        return offsets.length - 1;
    }

    public int start(int bucket) {
        return offsets[bucket];
    }

    /** One past the bucket's last item. */
    public int end(int bucket) {
        return offsets[bucket + 1];
    }

    public int size(int bucket) {
        return end(bucket) - start(bucket);
    }

    public int item(int bucket, int index) {
        return items[offsets[bucket] + index];
    }

    /** The bucket that holds a position among the items. */
    public int bucketAt(int position) {
        int low = 0;
        for (int high = count() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A view of one bucket. */
    public IntList items(int bucket) {
        return IntArrayList.wrap(items).subList(start(bucket), end(bucket));
    }
}
