package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.run.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * The layout of a vector of counts: a column for each group and side, packed into a few words.
 *
 * <p>Adding two vectors is adding their words. A spare <em>guard</em> bit above each column lets one subtraction
 * compare all columns of a word. A group whose windows allow any count has no column. With two sides a group has one,
 * for the side that gets fewer of its nodes, since the error of {@link Rounding} grows with the count.
 */
final class Columns {
    /** Past this many columns no table is small enough to fill, and one entry alone takes kilobytes. */
    private static final int MOST_COLUMNS = 4096;

    /** Where one count lies in a packed vector: in {@code word}, from bit {@code shift}, with a guard bit above it. */
    record Column(int group, int side, int word, int shift, long mask) {
        int read(long[] vectors, int at) {
            return (int) (vectors[at + word] >>> shift & mask);
        }
    }

    private final Groups groups;
    private final int sides;
    private final int bits;
    private final List<Column> list = new ArrayList<>();
    private final int[] firstColumns;
    private final long[] guards;
    private final long[][] sideMasks;

    Columns(Groups groups, Windows windows, Budget budget) {
        this.groups = groups;
        this.sides = windows.sides();
        this.bits = Integer.SIZE - Integer.numberOfLeadingZeros(groups.nodeCount());
        this.firstColumns = new int[windows.all() + 2];
        for (int group = 0; group <= windows.all(); group++) {
            budget.pace(sides);
            if (binds(windows, group)) {
                addColumns(group, windows);
            }
            firstColumns[group + 1] = list.size();
        }
        this.guards = new long[list.isEmpty() ? 1 : list.get(list.size() - 1).word + 1];
        this.sideMasks = new long[sides][guards.length];
        for (Column column : list) {
            guards[column.word] |= (column.mask + 1) << column.shift;
            sideMasks[column.side][column.word] |= column.mask << column.shift;
        }
    }

    private boolean binds(Windows windows, int group) {
        for (int side = 0; side < sides; side++) {
            if (windows.min(group, side) > 0 || windows.max(group, side) < groups.size(group)) {
                return true;
            }
        }
        return false;
    }

    private void addColumns(int group, Windows windows) {
        int perWord = Long.SIZE / (bits + 1);
        int first = sides == 2 && windows.max(group, 1) < windows.max(group, 0) ? 1 : 0;
        for (int side = first; side < (sides == 2 ? first + 1 : sides); side++) {
            int index = list.size();
            if (index == MOST_COLUMNS) {
                throw new OutOfReachException("the tables would need a count for too many groups and sides");
            }
            list.add(new Column(group, side, index / perWord, index % perWord * (bits + 1), (1L << bits) - 1));
        }
    }

    List<Column> list() {
        return list;
    }

    /** The number of longs in a packed vector of counts. */
    int words() {
        return guards.length;
    }

    /** For each word of a vector, a mask of its guard bits. The array is not a copy. */
    long[] guards() {
        return guards;
    }

    /** For each word of a vector, a mask of the columns that belong to the side. The array is not a copy. */
    long[] sideMask(int side) {
        return sideMasks[side];
    }

    int size(Column column) {
        return groups.size(column.group);
    }

    /**
     * The least count that the windows allow in a column. With two sides, it is at least the group's size less the
     * other side's maximum.
     */
    int min(Column column, Windows windows) {
        int min = windows.min(column.group, column.side);
        return sides == 2 ? Math.max(min, size(column) - windows.max(column.group, 1 - column.side)) : min;
    }

    /** The largest count that the windows allow. */
    int max(Column column, Windows windows) {
        int others = sides == 2 ? windows.min(column.group, 1 - column.side) : 0;
        return Math.min(windows.max(column.group, column.side), size(column) - others);
    }

    /** Adds 1 to every column of the node's groups, on all sides, in the packed vector that starts at {@code at}. */
    void addToSizes(int node, long[] sizes, int at) {
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            increment(groups.group(i), sizes, at);
        }
        increment(groups.count(), sizes, at);
    }

    private void increment(int group, long[] sizes, int at) {
        for (int i = firstColumns[group]; i < firstColumns[group + 1]; i++) {
            sizes[at + list.get(i).word] += 1L << list.get(i).shift;
        }
    }

    /**
     * Widens the box at index {@code into} until it contains the box at index {@code from}. A box is a vector of the
     * least counts followed by a vector of the largest counts.
     */
    void widen(long[] boxes, int into, int from) {
        int words = words();
        for (int word = 0; word < words; word++) {
            int low = into + word;
            int high = low + words;
            long lower = notLess(boxes[low], boxes[from + word], word);
            long higher = notLess(boxes[from + words + word], boxes[high], word);
            boxes[low] ^= (boxes[low] ^ boxes[from + word]) & lower;
            boxes[high] ^= (boxes[high] ^ boxes[from + words + word]) & higher;
        }
    }

    /** A mask of the columns of one packed word in which the count in {@code a} is at least the count in {@code b}. */
    private long notLess(long a, long b, int word) {
        long kept = ((a | guards[word]) - b) & guards[word];
        return kept - (kept >>> bits);
    }
}
