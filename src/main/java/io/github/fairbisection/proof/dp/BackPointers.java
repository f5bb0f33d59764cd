package io.github.fairbisection.proof.dp;

import io.github.fairbisection.proof.OutOfReachException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The back-pointers of all table entries, so that tables can be dropped once they are used and the root's entry still
 * yields its split. A step either puts one node on a side, or joins two earlier steps.
 */
final class BackPointers {
    /** The number of the empty step, which places no node. */
    static final int NONE = 0;

    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;

    private final Ledger ledger;
    private final List<long[]> pages = new ArrayList<>();
    private long[] page = new long[0];
    private int size;

    BackPointers(Ledger ledger) {
        this.ledger = ledger;
        append(0, 0);
    }

    int place(int node, int side) {
        return append(~node, side);
    }

    int join(int first, int second) {
        return first == NONE || second == NONE ? first | second : append(first, second);
    }

    /** Follows a step's back-pointers and returns each node's side. A node that no step places is on side 0. */
    int[] sides(int step, int nodeCount) {
        int[] sides = new int[nodeCount];
        IntArrayList pending = IntArrayList.of(step);
        while (!pending.isEmpty()) {
            int next = pending.popInt();
            long pair = pages.get(next >>> PAGE_BITS)[next & (PAGE - 1)];
            int first = (int) (pair >> Integer.SIZE);
            if (first < 0) {
                sides[~first] = (int) pair;
            } else if (next != NONE) {
                pending.add(first);
                pending.add((int) pair);
            }
        }
        return sides;
    }

    private int append(int first, int second) {
        if ((size & (PAGE - 1)) == 0) {
            if (size > Integer.MAX_VALUE - PAGE) {
                throw new OutOfReachException("the tables have more entries than can be numbered");
            }
            ledger.hold((long) Long.BYTES * PAGE);
            page = new long[PAGE];
            pages.add(page);
        }
        page[size & (PAGE - 1)] = (long) first << Integer.SIZE | second;
        return size++;
    }
}
