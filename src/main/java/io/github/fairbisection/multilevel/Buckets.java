package io.github.fairbisection.multilevel;

/** Indices sorted by a small key, in linear time. */
record Buckets(int[] offsets, int[] items) {
    /** Within a bucket, indices ascend. */
    static Buckets of(int[] keys, int keyCount) {
        int[] offsets = new int[keyCount + 1];
        for (int key : keys) {
            offsets[key]++;
        }
        for (int key = 0; key < keyCount; key++) {
            offsets[key + 1] += offsets[key];
        }
        int[] items = new int[keys.length];
        for (int index = keys.length - 1; index >= 0; index--) {
            items[--offsets[keys[index]]] = index;
        }
        return new Buckets(offsets, items);
    }

    /** Replaces keys below the bound by 0, 1, 2 and so on in order of appearance, and returns how many there are. */
    static int renumber(int[] keys, int bound) {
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

    int count() {
        return offsets.length - 1;
    }

    int start(int key) {
        return offsets[key];
    }

    int end(int key) {
        return offsets[key + 1];
    }
}
