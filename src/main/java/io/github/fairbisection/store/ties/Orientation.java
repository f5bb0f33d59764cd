package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.SelectedTies;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.store.Reading;
import java.util.Arrays;
import java.util.function.Consumer;

/** Which end of a pair has the other end in its adjacency list. */
public enum Orientation {
    /** Each end lists the other. */
    BOTH,
    /** The start lists the end. */
    OUTGOING,
    /** The end lists the start. */
    INCOMING;

    /** The most memory that {@code rows} adjacency lists hold for {@code pairs} pairs. */
    public static long bytes(long rows, long pairs) {
        return Integer.BYTES * (rows + 2 * pairs);
    }

    /** An adjacency list for each index below {@code count}, ascending and without repeats. */
    public Buckets rows(int count, Relationships pairs, boolean keepsLoops, Reading reading) {
        return rows(count, visitor -> forEach(pairs, reading, visitor), keepsLoops, reading);
    }

    /** Each node's neighbours in either direction, ascending and without repeats. */
    public static Buckets neighbours(int count, SelectedTies ties, Reading reading) {
        return rows(
                count,
                visitor -> ties.forEach(reading.run(), (source, target, weight) -> {
                    visitor.visit(source, target);
                    visitor.visit(target, source);
                }),
                false,
                reading);
    }

    private static Buckets rows(int count, Consumer<EntryVisitor> entries, boolean keepsLoops, Reading reading) {
        reading.memory().grow((long) Integer.BYTES * count);
        int[] offsets = new int[count + 1];
        entries.accept((row, item) -> offsets[row]++);
        for (int row = 1; row <= count; row++) {
            offsets[row] += offsets[row - 1];
        }
        reading.memory().grow((long) Integer.BYTES * offsets[count]);
        int[] items = new int[offsets[count]];
        entries.accept((row, item) -> items[--offsets[row]] = item);
        int kept = 0;
        for (int row = 0; row < count; row++) {
            reading.step("sorting relationships", row, count);
            int start = offsets[row];
            Arrays.sort(items, start, offsets[row + 1]);
            offsets[row] = kept;
            for (int i = start; i < offsets[row + 1]; i++) {
                if ((kept == offsets[row] || items[i] != items[kept - 1]) && (keepsLoops || items[i] != row)) {
                    items[kept++] = items[i];
                }
            }
        }
        offsets[count] = kept;
        return new Buckets(offsets, shortened(items, kept, reading));
    }

    /** Trims an array to a length, and shrinks the array's memory reservation to match. */
    static int[] shortened(int[] array, int length, Reading reading) {
        if (length == array.length) {
            return array;
        }
        reading.memory().grow((long) Integer.BYTES * length);
        int[] shorter = Arrays.copyOf(array, length);
        reading.memory().shrink((long) Integer.BYTES * array.length);
        return shorter;
    }

    private interface EntryVisitor {
        void visit(int row, int item);
    }

    private void forEach(Relationships pairs, Reading reading, EntryVisitor visitor) {
        for (int i = 0; i < pairs.count(); i++) {
            reading.run().pollAt(i);
            if (this != INCOMING) {
                visitor.visit(pairs.sources()[i], pairs.targets()[i]);
            }
            if (this != OUTGOING) {
                visitor.visit(pairs.targets()[i], pairs.sources()[i]);
            }
        }
    }
}
