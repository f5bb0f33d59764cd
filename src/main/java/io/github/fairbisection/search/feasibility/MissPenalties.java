package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.state.CellTable;
import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.PenaltyWeights;
import io.github.fairbisection.search.state.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/**
 * What a {@link Chain} pays for the windows that it misses. A cell that misses its window by m typical amounts of a
 * node, which is x widths of the window, pays its price times {@code m / 2 + m² / 4 + log2(1 + x) / 4 + s}. The square
 * spreads a large miss over the sides. The logarithm guides a load into a narrow window, and the step s holds it there.
 * The step is 0 unless the window is narrower than a typical amount.
 */
final class MissPenalties {
    /** The step s grows by this much each time the window's width halves below a typical amount. */
    private static final double STEP = 0.35;

    private final PartitionState state;
    private final Loads loads;
    private final Constraints constraints;
    private final double[] inverseUnits;
    private final double[] inverseWidths;
    private final double[] steps;
    private final double[] sidePenalties;
    private final PenaltyWeights weights;

    // The list and the set both hold every missed cell, as a key of CellTable, and some that have been mended since.
    private final LongArrayList suspects = new LongArrayList();
    private final LongOpenHashSet suspected = new LongOpenHashSet();

    /** @param raise what {@link #learn} adds to the weight of a missed window */
    MissPenalties(PartitionState state, float raise) {
        this.state = state;
        this.loads = state.level().loads();
        this.constraints = state.level().constraints();
        this.inverseUnits = new double[constraints.count()];
        this.inverseWidths = new double[constraints.count()];
        this.steps = new double[constraints.count()];
        this.sidePenalties = new double[constraints.sides()];
        this.weights = new PenaltyWeights(constraints.cellCount() + constraints.count(), raise);
        for (int constraint = 0; constraint < steps.length; constraint++) {
            double min = (double) Math.max(constraints.window(constraint).min(0), constraints.lowest(constraint));
            double max = (double) Math.min(constraints.window(constraint).max(0), constraints.highest(constraint));
            inverseUnits[constraint] = 1 / constraints.unit(constraint);
            inverseWidths[constraint] = 1 / Math.max(1, 1 + max - min);
            steps[constraint] = STEP * log2(Math.max(1, constraints.unit(constraint) * inverseWidths[constraint]));
        }
        state.forEachMiss(this::suspect);
    }

    /** The cells that missed their windows at the last call of {@link #learn}, or since. */
    LongArrayList suspects() {
        return suspects;
    }

    /** Must be told of each side that a node has left or joined for good. */
    void suspectCellsOf(int node, int side) {
        for (int entry = loads.start(node); entry < loads.end(node) && !state.meetsWindows(); entry++) {
            suspect(loads.constraint(entry), side);
        }
    }

    private void suspect(int constraint, int side) {
        if (state.miss(constraint, side) != 0 && suspected.add(CellTable.key(constraint, side))) {
            suspects.add(CellTable.key(constraint, side));
        }
    }

    /** The sum of a side's penalties, which is the most that any move can gain there. */
    double of(int side) {
        return sidePenalties[side];
    }

    /** Must be told of each {@link #change} that comes about. */
    void add(int side, double change) {
        sidePenalties[side] += change;
    }

    /** Raises the weights of the missed windows, sets all prices anew, and returns the split's badness. */
    double learn(double strength, double retention) {
        weights.rescale(strength, retention);
        suspects.removeIf((long cell) ->
                state.miss(CellTable.constraint(cell), CellTable.side(cell)) == 0 && suspected.remove(cell));
        suspects.forEach(
                (long cell) -> weights.raise(constraints.slot(CellTable.constraint(cell), CellTable.side(cell))));
        Arrays.fill(sidePenalties, 0);
        double badness = 0;
        for (int i = 0; i < suspects.size(); i++) {
            int constraint = CellTable.constraint(suspects.getLong(i));
            int side = CellTable.side(suspects.getLong(i));
            badness += constraints.badness(constraint, state.miss(constraint, side));
            sidePenalties[side] +=
                    weights.price(constraints.slot(constraint, side)) * depth(constraint, state.miss(constraint, side));
        }
        return badness;
    }

    /** By how much a side's penalties grow if the node joins it, with the sign 1, or leaves it, with the sign -1. */
    double change(int node, int side, int sign) {
        double sum = 0;
        for (int entry = loads.start(node), end = loads.end(node); entry < end; entry++) {
            int constraint = loads.constraint(entry);
            Window window = constraints.window(constraint);
            long load = state.load(constraint, side);
            double deeper = depth(constraint, window.distance(side, load + sign * loads.amount(entry)))
                    - depth(constraint, window.distance(side, load));
            sum += weights.price(constraints.slot(constraint, side)) * deeper;
        }
        return sum;
    }

    /** A cell's penalty at the price 1. */
    private double depth(int constraint, long signedMiss) {
        double miss = Math.abs((double) signedMiss);
        double units = miss * inverseUnits[constraint];
        return 0.25 * (units * (2 + units) + log2(1 + miss * inverseWidths[constraint]))
                + (miss > 0 ? steps[constraint] : 0);
    }

    /** A fast logarithm, read off the number's bits: exact at the powers of two and linear between them. */
    private static double log2(double number) {
        return 0x1p-52 * (double) (Double.doubleToRawLongBits(number) - Double.doubleToRawLongBits(1));
    }
}
