package io.github.fairbisection.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least and the most nodes of each group that each side may hold. Immutable.
 *
 * <p>The index {@link #all()}, one past the last group, is the group of all nodes. Groups of one size share their row,
 * so memory does not grow with groups times sides. A maximum may exceed the size of its group.
 */
public final class Windows {
    /** In {@code targets}, marks a group that keeps its share. */
    public static final int NO_TARGET = -1;

    private final Row[] rows;

    /**
     * One group's windows, with an entry for each side.
     *
     * @param leastIfAny a side holds none of the group or at least so many; null if the windows are plain intervals
     */
    public record Row(int[] min, int[] max, int @Nullable [] leastIfAny) {
        public Row(int[] min, int[] max) {
            this(min, max, null);
        }

        public boolean admits(int side, int count) {
            return min[side] <= count && count <= max[side] && (count == 0 || count >= leastIfAny(side));
        }

        /** A side's window as a value, for comparing it with another's. */
        public IntList window(int side) {
            return IntList.of(min[side], max[side], leastIfAny(side));
        }

        /** The sides that may not be empty. */
        public int[] needySides() {
            return IntStream.range(0, min.length).filter(side -> min[side] > 0).toArray();
        }

        /** No group that has nodes meets these windows with fewer than this. */
        public long fewest() {
            long needed = IntStream.of(min).asLongStream().sum();
            return Math.max(
                    needed,
                    leastIfAny == null ? 0 : IntStream.of(leastIfAny).min().orElse(0));
        }

        /** The narrowest windows that contain both these windows and the given count of each side. */
        public Row admitting(int[] counts) {
            IntUnaryOperator least =
                    side -> counts[side] == 0 ? leastIfAny(side) : Math.min(leastIfAny(side), counts[side]);
            return new Row(
                    IntStream.range(0, min.length)
                            .map(side -> Math.min(min[side], counts[side]))
                            .toArray(),
                    IntStream.range(0, min.length)
                            .map(side -> Math.max(max[side], counts[side]))
                            .toArray(),
                    leastIfAny == null
                            ? null
                            : IntStream.range(0, min.length).map(least).toArray());
        }

        /** A side's window for a group of the given size, as in "3 or 4" or "none or at least 2". */
        public String words(int side, int size) {
            int least = Math.max(min[side], leastIfAny(side));
            String range = least + (max[side] == least + 1 ? " or " : " to ") + max[side];
            if (least == max[side]) {
                range = "exactly " + least;
            } else if (least == 0 || (least < max[side] && max[side] >= size)) {
                range = least == 0 ? "at most " + max[side] : "at least " + least;
            }
            return least > min[side] ? "none or " + range : range;
        }

        /** Whether a side's window rules out any count of a group of this size. */
        public boolean bounds(int side, int size) {
            return min[side] > 0 || max[side] < size || leastIfAny(side) > 1;
        }

        private int leastIfAny(int side) {
            return leastIfAny == null ? 0 : leastIfAny[side];
        }
    }

    /** Keeps the array: a row for each group, then one for all nodes. */
    public Windows(Row[] rows) {
        this.rows = rows;
    }

    /**
     * The windows that the user's settings give.
     *
     * @param targets each group's count on side 0 or {@link #NO_TARGET}; if present, all nodes together are unbounded
     */
    public static Windows of(Groups groups, Shares shares, Tolerance epsilon, int @Nullable [] targets) {
        Int2ObjectMap<Row> bySize = new Int2ObjectOpenHashMap<>();
        Row[] rows = new Row[groups.count() + 1];
        for (int group = 0; group < rows.length; group++) {
            int size = groups.size(group);
            if (targets != null && group == groups.count()) {
                rows[group] = new Row(new int[2], new int[] {size, size});
            } else if (targets != null && targets[group] != NO_TARGET) {
                rows[group] = epsilon.around(targets[group], size - targets[group]);
            } else {
                rows[group] = bySize.computeIfAbsent(size, (int s) -> epsilon.around(s, shares));
            }
        }
        return new Windows(rows);
    }

    public int sides() {
        return rows[0].min.length;
    }

    /** The index of the group of all nodes, which is the number of the other groups. */
    public int all() {
        return rows.length - 1;
    }

    public int min(int group, int side) {
        return rows[group].min[side];
    }

    public int max(int group, int side) {
        return rows[group].max[side];
    }

    /** A group's row. It may be shared between groups: do not write to it. */
    public Row row(int group) {
        return rows[group];
    }

    /** The same windows with other rows. Groups that share a row go on sharing it. */
    public Windows map(UnaryOperator<Row> change) {
        IdentityHashMap<Row, Row> changed = new IdentityHashMap<>();
        return new Windows(
                Stream.of(rows).map(row -> changed.computeIfAbsent(row, change)).toArray(Row[]::new));
    }

    /** The smallest plain intervals that hold these windows. */
    public Windows hull() {
        return map(row -> new Row(row.min, row.max));
    }

    /** Whether both have the same minimum and maximum for every group and side. */
    public boolean sameAs(Windows other) {
        // Many groups share a row, and each pair of rows is compared once.
        Set<List<Row>> compared = new HashSet<>();
        for (int group = 0; group < rows.length && other != this; group++) {
            Row theirs = other.rows[group];
            if (!compared.add(List.of(rows[group], theirs))) {
                continue;
            }
            if (!Arrays.equals(rows[group].min, theirs.min) || !Arrays.equals(rows[group].max, theirs.max)) {
                return false;
            }
        }
        return true;
    }
}
