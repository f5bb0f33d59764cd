package io.github.fairbisection.search.state;

/**
 * The windows that the {@link Loads} must meet, the same on every level. A cell is one constraint on one side. A
 * constraint's <em>row</em> is its cells for all sides, next to each other in an array. One with too few nodes to reach
 * most sides gets no row, so memory is in proportion to the loads. Immutable.
 */
public final class Constraints {
    /** The row of a constraint that has none. */
    static final int SPARSE = -1;

    private final double[] shares;
    private final Window[] windows;
    private final double[] units;
    private final long[] lowest;
    private final long[] highest;
    private final int[] rows;
    private final int cellCount;

    /**
     * Keeps the arrays.
     *
     * @param shares the part of the nodes that each side should get, for steering
     * @param units for each constraint, the typical amount of one of the user's nodes
     */
    public Constraints(double[] shares, Window[] windows, double[] units, Loads loads) {
        this.shares = shares;
        this.windows = windows;
        this.units = units;
        this.lowest = new long[windows.length];
        this.highest = new long[windows.length];
        this.rows = new int[windows.length];
        for (int entry = 0; entry < loads.entryCount(); entry++) {
            long amount = loads.amount(entry);
            (amount < 0 ? lowest : highest)[loads.constraint(entry)] += amount;
            rows[loads.constraint(entry)]++;
        }
        int cells = 0;
        for (int constraint = 0; constraint < rows.length; constraint++) {
            int needy = windows[constraint].needy().length;
            boolean dense = 2L * Math.max(rows[constraint], needy) >= shares.length;
            rows[constraint] = dense ? cells : SPARSE;
            cells += dense ? shares.length : 0;
        }
        this.cellCount = cells;
    }

    public int count() {
        return windows.length;
    }

    public int sides() {
        return shares.length;
    }

    public double share(int side) {
        return shares[side];
    }

    public Window window(int constraint) {
        return windows[constraint];
    }

    public double unit(int constraint) {
        return units[constraint];
    }

    /** The sum of the negative amounts: no side holds less. */
    public long lowest(int constraint) {
        return lowest[constraint];
    }

    /** The sum of the positive amounts: no side holds more. */
    public long highest(int constraint) {
        return highest[constraint];
    }

    /**
     * How bad it is to miss a window by a given amount: {@code m + m²} for a miss of m times the constraint's
     * {@link #unit}. The square spreads a miss that cannot be avoided over the sides.
     */
    public double badness(int constraint, long miss) {
        double m = Math.abs((double) miss) / units[constraint];
        return m + m * m;
    }

    /** The index of the constraint's cell for side 0, or {@link #SPARSE}. */
    int row(int constraint) {
        return rows[constraint];
    }

    /** A number for a cell, below {@code cellCount() + count()}. The cells of a constraint without a row share one. */
    public int slot(int constraint, int side) {
        return rows[constraint] == SPARSE ? cellCount + constraint : rows[constraint] + side;
    }

    /** The {@link #row} of each constraint, for inner loops. Not a copy: do not write to it. */
    int[] rows() {
        return rows;
    }

    /** The number of cells in all rows. */
    public int cellCount() {
        return cellCount;
    }
}
