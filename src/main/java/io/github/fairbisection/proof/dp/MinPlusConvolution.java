package io.github.fairbisection.proof.dp;

import static io.github.fairbisection.proof.dp.Profile.COUNTS;
import static io.github.fairbisection.proof.dp.Profile.CUT;
import static io.github.fairbisection.proof.dp.Profile.POINTER;

import io.github.fairbisection.proof.OutOfReachException;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds one {@link Profile} after another by sparse min-plus convolution: C(z) is the least A(x) + B(y) with x + y =
 * z. The cost is the number of pairs whose cuts add up to at most k.
 *
 * <p>It drops a sum that cuts too much or can no longer reach the windows, and keeps the cheapest for each key: the
 * counts or, under {@link Rounding}, the rounded counts. This is where the program spends its time.
 */
final class MinPlusConvolution {
    private static final int FIRST_SLOTS = 16;
    private static final int MOST_LONGS = 1 << 30;
    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

    /** Decides whether to keep the entry that starts at an index of the array. */
    @FunctionalInterface
    interface Filter {
        boolean admits(long[] entries, int entry);
    }

    private final Workspace space;
    private final Limits limits;
    private final @Nullable Rounding rounding;

    /**
     * The offsets within an entry of its least counts, its largest counts and its hash key. With exact counts, all
     * three are the offset of the counts.
     */
    private final int least;

    private final int most;
    private final int key;
    private final int stride;
    private final int width;

    /**
     * The entries so far, each {@code width} longs. An entry holds the back-pointers of both its summands, which are
     * joined only if it survives until {@link #take}.
     */
    private long[] entries;

    private int end;

    /**
     * A hash table with open addressing. A slot holds an entry's index plus 1, or 0 if it is free. Only the first
     * {@code slotCount} slots are in use.
     */
    private int[] slots = new int[FIRST_SLOTS];

    private int slotCount = FIRST_SLOTS;
    private int size;
    private CountedNodes part;
    private int[] offsets = {};

    MinPlusConvolution(Workspace space) {
        this.space = space;
        this.limits = space.limits();
        this.rounding = space.rounding();
        this.stride = space.stride();
        this.least = space.leastCounts();
        this.most = space.mostCounts();
        this.key = rounding == null ? COUNTS : stride;
        this.width = rounding == null ? stride : stride + rounding.keyWords();
        this.entries = new long[FIRST_SLOTS * width];
        this.part = CountedNodes.empty(space.columns());
    }

    /**
     * Adds the sum of each pair of entries, one from each profile, whose cut is at most {@code maxCut}. In all calls
     * before a {@link #take}, the two profiles together must cover the same nodes.
     */
    void addSums(Profile first, Profile second, long maxCut) {
        if (size == 0) {
            part = first.part().plus(second.part());
            offsets = rounding == null ? offsets : rounding.offsets(part);
        }
        boolean firstIsShorter = first.entries().length <= second.entries().length;
        long[] rows = (firstIsShorter ? first : second).entries();
        long[] columns = (firstIsShorter ? second : first).entries();
        for (int row = 0; row < rows.length && rows[row + CUT] + columns[CUT] <= maxCut; row += stride) {
            long left = maxCut - rows[row + CUT];
            int column = 0;
            for (; column < columns.length && columns[column + CUT] <= left; column += stride) {
                addSum(rows, row, columns, column);
            }
            space.budget().spend(column / 2);
        }
    }

    private void addSum(long[] rows, int row, long[] columns, int column) {
        long[] all = entries;
        int sum = end;
        for (int field = COUNTS; field < stride; field++) {
            all[sum + field] = rows[row + field] + columns[column + field];
        }
        if (!limits.admit(part, all, sum + least, sum + most)) {
            return;
        }
        all[sum + CUT] = rows[row + CUT] + columns[column + CUT];
        all[sum + POINTER] = rows[row + POINTER] << Integer.SIZE | columns[column + POINTER];
        if (rounding != null) {
            rounding.writeKey(all, sum, offsets, sum + key);
        }
        int slot = slotOf(sum);
        if (slots[slot] == 0) {
            keep(slot);
        } else {
            merge(slots[slot] - 1, sum);
        }
    }

    /** The slot that holds an entry with the same key, or else the free one for it. */
    private int slotOf(int entry) {
        long hash = 0;
        for (int field = key; field < width; field++) {
            hash = (hash + entries[entry + field]) * SCRAMBLE;
        }
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(slotCount - 1));
        while (slots[slot] != 0 && !sameKey(slots[slot] - 1, entry)) {
            slot = (slot + 1) & (slotCount - 1);
        }
        return slot;
    }

    private boolean sameKey(int a, int b) {
        for (int field = key; field < width; field++) {
            if (entries[a + field] != entries[b + field]) {
                return false;
            }
        }
        return true;
    }

    private void merge(int kept, int sum) {
        if (rounding != null) {
            space.columns().widen(entries, kept + least, sum + least);
            space.statistics().roundings += entries[kept + COUNTS] == entries[sum + COUNTS] ? 0 : 1;
        }
        if (entries[sum + CUT] < entries[kept + CUT]) {
            System.arraycopy(
                    entries, sum, entries, kept, COUNTS + space.columns().words());
        }
    }

    private void keep(int slot) {
        slots[slot] = end + 1;
        end += width;
        size++;
        if (end == entries.length) {
            growEntries();
        }
        if (2 * size > slotCount) {
            growSlots();
        }
    }

    private void growEntries() {
        if (end >= MOST_LONGS) {
            throw new OutOfReachException("one table has more entries than an array can hold");
        }
        space.ledger().hold(2L * Long.BYTES * end);
        entries = Arrays.copyOf(entries, 2 * end);
        space.ledger().drop((long) Long.BYTES * end);
    }

    private void growSlots() {
        slotCount *= 4;
        if (slotCount > slots.length) {
            space.ledger().hold((long) Integer.BYTES * slotCount);
            space.ledger().drop((long) Integer.BYTES * slots.length);
            slots = new int[slotCount];
        } else {
            Arrays.fill(slots, 0, slotCount, 0);
        }
        for (int entry = 0; entry < end; entry += width) {
            slots[slotOf(entry)] = entry + 1;
            space.budget().spend(1);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    /**
     * Drops the entries that the filter rejects. The hash table is then stale, so the next call must be {@link #take}.
     */
    void retain(Filter filter) {
        int kept = 0;
        for (int entry = 0; entry < end; entry += width) {
            if (filter.admits(entries, entry)) {
                System.arraycopy(entries, entry, entries, kept, width);
                kept += width;
            }
        }
        end = kept;
        size = kept / width;
        if (size == 0) {
            clear();
        }
    }

    /** The profile of all that was added, or null if nothing stayed. The convolution is then empty again. */
    @Nullable
    Profile take() {
        if (size == 0) {
            return null;
        }
        long bytes = ((long) Long.BYTES * stride + 2L * Integer.BYTES) * size;
        space.ledger().hold(bytes);
        long[] sorted = new long[size * stride];
        int at = 0;
        for (int entry : byCut()) {
            System.arraycopy(entries, entry, sorted, at, stride);
            long steps = entries[entry + POINTER];
            sorted[at + POINTER] = space.backPointers().join((int) (steps >>> Integer.SIZE), (int) steps);
            at += stride;
            space.budget().spend(1);
        }
        space.ledger().drop(bytes);
        clear();
        return new Profile(part, stride, sorted);
    }

    private void clear() {
        size = 0;
        end = 0;
        slotCount = FIRST_SLOTS;
        Arrays.fill(slots, 0, slotCount, 0);
    }

    /** The entries' indices in ascending order of cut. If the cuts span a small range, a counting sort is used. */
    private int[] byCut() {
        long lowest = Long.MAX_VALUE;
        long highest = 0;
        for (int entry = 0; entry < end; entry += width) {
            lowest = Math.min(lowest, entries[entry + CUT]);
            highest = Math.max(highest, entries[entry + CUT]);
        }
        int[] order = new int[size];
        if (highest - lowest >= size) {
            Arrays.setAll(order, index -> index * width);
            IntArrays.quickSort(order, (a, b) -> {
                space.budget().spend(1);
                return Long.compare(entries[a + CUT], entries[b + CUT]);
            });
            return order;
        }
        int[] starts = new int[(int) (highest - lowest) + 2];
        for (int entry = 0; entry < end; entry += width) {
            starts[(int) (entries[entry + CUT] - lowest) + 1]++;
        }
        for (int cut = 1; cut < starts.length; cut++) {
            starts[cut] += starts[cut - 1];
        }
        for (int entry = 0; entry < end; entry += width) {
            order[starts[(int) (entries[entry + CUT] - lowest)]++] = entry;
        }
        return order;
    }
}
