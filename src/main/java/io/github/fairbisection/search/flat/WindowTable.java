package io.github.fairbisection.search.flat;

import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.PenaltyWeights;
import io.github.fairbisection.search.state.Window;

/**
 * The load and the penalty of every cell, which is one constraint on one side. A cell that misses its window by m
 * typical amounts of a node, which is x widths of the window, pays its price times {@code m / 2 + m² / 4 + log2(1 + x)
 * / 4 + s}. The square spreads a large miss over the sides. The logarithm guides a load into a narrow window, and the
 * step s holds it there. The step is 0 unless the window is narrower than a typical amount.
 */
final class WindowTable {
    /** The step s grows by this much each time the window's width halves below a typical amount. */
    private static final double STEP = 0.35;

    /** What a sweep that ends with a missed window adds to the cell's weight. */
    private static final float RAISE = 0.1f;

    private final Loads loads;
    private final Constraints constraints;
    private final int count;
    private final boolean hasGaps;
    private final long[] held;
    private final long[] min;
    private final long[] max;
    private final double[] inverseUnits;
    private final double[] inverseWidths;
    private final double[] steps;
    private final double[] prices;
    private final double[] penalties;
    private final double[] sidePenalties;
    private final PenaltyWeights weights;

    /** The cells that missed their windows at the last call of {@link #learn}. */
    private final IndexSet missed;

    private int missCount;

    WindowTable(Level level, int[] sides) {
        this.loads = level.loads();
        this.constraints = level.constraints();
        this.count = constraints.count();
        this.hasGaps = constraints.hasGaps();
        this.held = new long[count * level.sides()];
        this.min = new long[held.length];
        this.max = new long[held.length];
        this.inverseUnits = new double[count];
        this.inverseWidths = new double[count];
        this.steps = new double[count];
        this.prices = new double[held.length];
        this.penalties = new double[held.length];
        this.sidePenalties = new double[level.sides()];
        this.weights = new PenaltyWeights(held.length, RAISE);
        this.missed = new IndexSet(held.length);
        for (int node = 0; node < sides.length; node++) {
            for (int entry = loads.start(node); entry < loads.end(node); entry++) {
                held[sides[node] * count + loads.constraint(entry)] += loads.amount(entry);
            }
        }
        for (int cell = 0; cell < held.length; cell++) {
            Window window = constraints.window(constraint(cell));
            min[cell] = Math.max(window.min(side(cell)), constraints.lowest(constraint(cell)));
            max[cell] = Math.min(window.max(side(cell)), constraints.highest(constraint(cell)));
        }
        for (int constraint = 0; constraint < count; constraint++) {
            inverseUnits[constraint] = 1 / constraints.unit(constraint);
            inverseWidths[constraint] = 1 / Math.max(1, 1 + (double) max[constraint] - (double) min[constraint]);
            steps[constraint] = STEP * log2(Math.max(1, constraints.unit(constraint) * inverseWidths[constraint]));
        }
    }

    int constraint(int cell) {
        return cell % count;
    }

    int side(int cell) {
        return cell / count;
    }

    int cellCount() {
        return held.length;
    }

    /** By how much a cell's load is above its window (positive) or below it (negative). */
    long miss(int constraint, int side) {
        return constraints.window(constraint).miss(side, held[side * count + constraint]);
    }

    IndexSet missed() {
        return missed;
    }

    boolean areMet() {
        return missCount == 0;
    }

    /** The sum of a side's penalties, which is the most that any move can gain there. */
    double penalty(int side) {
        return sidePenalties[side];
    }

    /** Raises the weights of the missed windows, sets all prices anew, and returns the split's badness. */
    double learn(double strength, double retention) {
        double badness = 0;
        weights.rescale(strength, retention);
        missed.clear();
        for (int side = 0, cell = 0; side < sidePenalties.length; side++) {
            sidePenalties[side] = 0;
            for (int constraint = 0; constraint < count; constraint++, cell++) {
                double depth = depth(cell, constraint, held[cell]);
                if (depth > 0) {
                    missed.add(cell);
                    weights.raise(cell);
                    badness += constraints.badness(constraint, miss(constraint, side));
                }
                prices[cell] = weights.price(cell);
                penalties[cell] = prices[cell] * depth;
                sidePenalties[side] += penalties[cell];
            }
        }
        missCount = missed.size();
        return badness;
    }

    /** By how much a side's penalties grow if the node joins it, with the sign 1, or leaves it, with the sign -1. */
    double change(int node, int side, int sign) {
        double sum = 0;
        for (int entry = loads.start(node), end = loads.end(node); entry < end; entry++) {
            int constraint = loads.constraint(entry);
            int cell = side * count + constraint;
            sum += prices[cell] * depth(cell, constraint, held[cell] + sign * loads.amount(entry)) - penalties[cell];
        }
        return sum;
    }

    /** Adds a node's amounts to a side (sign 1) or removes them (sign -1), and returns the change in its penalties. */
    double add(int node, int side, int sign) {
        double sum = 0;
        for (int entry = loads.start(node), end = loads.end(node); entry < end; entry++) {
            int constraint = loads.constraint(entry);
            int cell = side * count + constraint;
            held[cell] += sign * loads.amount(entry);
            double penalty = prices[cell] * depth(cell, constraint, held[cell]);
            missCount += (penalty > 0 ? 1 : 0) - (penalties[cell] > 0 ? 1 : 0);
            sum += penalty - penalties[cell];
            penalties[cell] = penalty;
        }
        sidePenalties[side] += sum;
        return sum;
    }

    /** A cell's penalty at the price 1. */
    private double depth(int cell, int constraint, long load) {
        double miss = (double)
                (hasGaps
                        ? Math.abs(constraints.window(constraint).miss(side(cell), load))
                        : positivePart(load - max[cell]) + positivePart(min[cell] - load));
        double units = miss * inverseUnits[constraint];
        return 0.25 * (units * (2 + units) + log2(1 + miss * inverseWidths[constraint]))
                + (miss > 0 ? steps[constraint] : 0);
    }

    /** Returns max(0, number) without a branch, which the processor would often mispredict. */
    private static long positivePart(long number) {
        return number & ~(number >> (Long.SIZE - 1));
    }

    /** A fast logarithm, read off the number's bits: exact at the powers of two and linear between them. */
    private static double log2(double number) {
        return 0x1p-52 * (double) (Double.doubleToRawLongBits(number) - Double.doubleToRawLongBits(1));
    }
}
