package io.github.fairbisection.search.state;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * A number for each constraint and side, 0 at first. Constraints that reach few sides share a hash map, and the others
 * have a row in an array.
 */
public final class CellTable {
    private final Constraints constraints;
    private final long[] cells;
    private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap(0);

    /** Receives a cell. */
    @FunctionalInterface
    public interface CellConsumer {
        void accept(int constraint, int side);
    }

    public CellTable(Constraints constraints) {
        this.constraints = constraints;
        this.cells = new long[constraints.cellCount()];
    }

    public long get(int constraint, int side) {
        int row = constraints.row(constraint);
        return row == Constraints.SPARSE ? sparse.get(key(constraint, side)) : cells[row + side];
    }

    /** Returns the number as it was before. */
    public long add(int constraint, int side, long change) {
        int row = constraints.row(constraint);
        if (row != Constraints.SPARSE) {
            long before = cells[row + side];
            cells[row + side] = before + change;
            return before;
        }
        long before = sparse.addTo(key(constraint, side), change);
        if (before == -change) {
            sparse.remove(key(constraint, side));
        }
        return before;
    }

    public void clear() {
        Arrays.fill(cells, 0);
        sparse.clear();
    }

    /** Reports once each cell that holds a number or whose side may not be empty, and perhaps others. */
    void forEach(CellConsumer consumer) {
        for (int constraint = 0; constraint < constraints.count(); constraint++) {
            if (constraints.row(constraint) != Constraints.SPARSE) {
                for (int side = 0; side < constraints.sides(); side++) {
                    consumer.accept(constraint, side);
                }
                continue;
            }
            for (int side : constraints.window(constraint).needy()) {
                if (get(constraint, side) == 0) {
                    consumer.accept(constraint, side);
                }
            }
        }
        long[] keys = sparse.keySet().toLongArray();
        Arrays.sort(keys);
        for (long key : keys) {
            consumer.accept(constraint(key), side(key));
        }
    }

    /** One number for a cell. The constraint is its upper half and the side its lower. */
    public static long key(int constraint, int side) {
        return (long) constraint << Integer.SIZE | side;
    }

    public static int constraint(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    public static int side(long key) {
        return (int) key;
    }
}
