package io.github.fairbisection.check;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Counts a node's distinct neighbours, by relationships and by shared items, but only up to a limit. Each item's
 * members are sorted by side, so those on one side are a range. Of a node's items, the one with the largest range is
 * counted by that range's length, without visiting its members.
 */
public final class NeighbourCount implements AutoCloseable {
    private static final int NONE = -1;

    private final int[] sides;
    private final Buckets neighbours;
    private final Buckets members;
    private final int[] membersBySide;
    private final Buckets itemsOfNode;
    private final int[] lastSeen;
    private final Reservation memory;
    private int round;

    /** Reserves its memory until it is closed. The members of each item must ascend. */
    public NeighbourCount(int[] sides, Buckets neighbours, Buckets members, Run run) {
        this.memory = run.reserve(2L * Integer.BYTES * ((long) sides.length + members.items().length));
        this.sides = sides;
        this.neighbours = neighbours;
        this.members = members;
        this.membersBySide = members.items().clone();
        this.itemsOfNode = members.transposed(sides.length);
        this.lastSeen = new int[sides.length];
        for (int item = 0; item < members.count(); item++) {
            run.pollAt(item);
            IntArrays.quickSort(membersBySide, members.start(item), members.end(item), (a, b) -> sides[a] - sides[b]);
        }
    }

    /** Counts the neighbours on the node's own side, or on any side, up to the limit. The node must have a side. */
    public int upTo(int limit, int node, boolean ownSideOnly) {
        int fromSide = ownSideOnly ? sides[node] : 0;
        int toSide = ownSideOnly ? sides[node] + 1 : Integer.MAX_VALUE;
        int largest = NONE;
        int found = 0;
        for (int i = 0; i < itemsOfNode.size(node) && found < limit; i++) {
            int item = itemsOfNode.item(node, i);
            int others = firstFrom(toSide, item) - firstFrom(fromSide, item) - 1;
            largest = others > found ? item : largest;
            found = Math.max(found, others);
        }
        lastSeen[node] = ++round;
        for (int i = neighbours.start(node); i < neighbours.end(node) && found < limit; i++) {
            int other = neighbours.items()[i];
            found += sides[other] >= fromSide && sides[other] < toSide && isNew(other, largest) ? 1 : 0;
        }
        for (int i = 0; i < itemsOfNode.size(node) && found < limit; i++) {
            int item = itemsOfNode.item(node, i);
            int end = item == largest ? 0 : firstFrom(toSide, item);
            for (int at = firstFrom(fromSide, item); at < end && found < limit; at++) {
                found += isNew(membersBySide[at], largest) ? 1 : 0;
            }
        }
        return Math.min(found, limit);
    }

    @Override
    public void close() {
        memory.close();
    }

    /** Whether this count meets the node for the first time, and has not counted it as a member of the given item. */
    private boolean isNew(int node, int countedItem) {
        boolean isUnseen = lastSeen[node] != round;
        lastSeen[node] = round;
        return isUnseen
                && (countedItem == NONE
                        || Arrays.binarySearch(
                                        members.items(), members.start(countedItem), members.end(countedItem), node)
                                < 0);
    }

    /** The position of the item's first member whose side is at least the given one. */
    private int firstFrom(int side, int item) {
        int low = members.start(item);
        int high = members.end(item);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sides[membersBySide[middle]] < side) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
