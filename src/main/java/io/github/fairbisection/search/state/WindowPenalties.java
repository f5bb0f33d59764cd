package io.github.fairbisection.search.state;

import org.jspecify.annotations.Nullable;

/**
 * The windows as an augmented Lagrangian (Hestenes; Powell). A cell with the load x, the multiplier λ and the penalty
 * coefficient ρ has the energy {@code ρ d(x + λ / 2ρ)² - λ² / 4ρ}, where d is the distance from its window.
 *
 * <p>A small ρ lets the search cross unfair splits. The multipliers learn what a unit of each load is worth to the
 * cut, so the loads settle in the windows without the large ρ that would freeze the search. With two sides one load
 * gives the other, so only side 1 is charged, for both. A constraint without a row of cells has no multipliers.
 * A window's gap costs nothing here, and is left to the repair.
 */
public final class WindowPenalties {
    /** A cell keeps four numbers: x + λ / 2ρ less the window's centre, half the window's width, ρ, and its energy. */
    private static final int STRIDE = 4;

    /** The bytes of a cell: its load, its four numbers, and a multiplier for each competing split. */
    private static final int BYTES_PER_CELL = 96;

    /** The bytes for a constraint without a row, on a side that holds some of it: an entry of a hash map. */
    private static final int BYTES_PER_SPARSE_CELL = 48;

    /** The further bytes that a cycle holds for each node and each balance, as measured. */
    private static final int BYTES_PER_AMOUNT = 24;

    private final PartitionState state;

    private final Constraints constraints;
    private final boolean folded;
    /** Whether each node has just one load, in the first constraint, as in a call without colours or numbers. */
    private final boolean hasOneLoad;

    private final int[] offsets;
    private final int[] keys;
    private final long @Nullable [] amounts;
    private final int[] rows;
    private final double[] multipliers;
    private final double[] coefficients;
    private final double[] cells;

    private double tightness = 1;
    private double steepest;

    /**
     * How large the penalty coefficients are. A coefficient is the sum of two parts.
     *
     * @param global multiplies what it may cost to even out the constraint, as measured on the finest level
     * @param local multiplies a typical move's cost over the square of a typical node's amount, on the level at hand
     */
    public record Stiffness(double global, double local) {}

    /** Uses the array of multipliers, one for each cell, without copying it, and changes it. */
    public WindowPenalties(PartitionState state, double[] multipliers, Stiffness stiffness) {
        Level level = state.level();
        this.state = state;
        this.constraints = level.constraints();
        this.offsets = level.loads().offsets();
        this.keys = level.loads().constraints();
        this.amounts = level.loads().amounts();
        this.rows = constraints.rows();
        this.hasOneLoad = rows.length == 1 && rows[0] == 0 && level.loads().entryCount() == level.nodeCount();
        this.folded = level.sides() == 2;
        this.multipliers = multipliers;
        this.coefficients = new double[constraints.count()];
        this.cells = new double[STRIDE * constraints.cellCount()];
        double floor = stiffness.local() * level.typicalLoss() / level.squareSize();
        for (int constraint = 0; constraint < coefficients.length; constraint++) {
            double unit = constraints.unit(constraint);
            double amount = (double) constraints.highest(constraint) - (double) constraints.lowest(constraint);
            // More sides mean smaller loads and so a larger coefficient, but only until each side holds about one
            // member.
            double sharing = Math.min(level.sides(), Math.max(2, amount / unit)) / 2;
            coefficients[constraint] =
                    stiffness.global() * sharing * level.penaltyScale(constraint) + floor / (unit * unit);
        }
    }

    /** The bytes with which one cycle follows the windows. */
    public static long bytes(Size size) {
        return BYTES_PER_CELL * (size.cells() + (1 + size.balances()) * size.sides())
                + BYTES_PER_SPARSE_CELL * Math.min(size.memberships(), size.groups() * size.sides() - size.cells())
                + BYTES_PER_AMOUNT * size.balances() * size.nodes();
    }

    /**
     * Updates the multipliers and the coefficients, and returns the energy. Each coefficient becomes
     * {@code newTightness} times its base value, and each multiplier λ becomes λ + {@code learningRate} (g - λ), where
     * g is the gradient of its cell's energy.
     */
    public double update(double newTightness, double learningRate) {
        tightness = newTightness;
        double energy = 0;
        steepest = 0;
        for (int constraint = 0; constraint < coefficients.length; constraint++) {
            int row = constraints.row(constraint);
            for (int side = folded ? 1 : 0; row != Constraints.SPARSE && side < constraints.sides(); side++) {
                energy += update(constraint, side, row + side, learningRate);
            }
        }

        return energy;
    }

    private double update(int constraint, int side, int cell, double learningRate) {
        double coefficient = tightness * coefficients[constraint];
        double min = min(constraint, side);
        double max = max(constraint, side);
        if (folded) {
            double total = (double) (constraints.lowest(constraint) + constraints.highest(constraint));
            min = Math.max(min, total - max(constraint, 0));
            max = Math.min(max, total - min(constraint, 0));
        }
        double offset = (double) state.load(constraint, side) - (min + max) / 2;
        double half = (max - min) / 2;
        double shifted = offset + multipliers[cell] / (2 * coefficient);
        double gradient = 2 * coefficient * Math.copySign(distance(shifted, half), shifted);
        steepest = Math.max(steepest, Math.abs(gradient) * constraints.unit(constraint));
        multipliers[cell] += learningRate * (gradient - multipliers[cell]);
        double shift = multipliers[cell] / (2 * coefficient);
        cells[STRIDE * cell] = offset + shift;
        cells[STRIDE * cell + 1] = half;
        cells[STRIDE * cell + 2] = coefficient;
        cells[STRIDE * cell + 3] = energy(STRIDE * cell, 0);
        return cells[STRIDE * cell + 3] - coefficient * shift * shift;
    }

    /** The energy without the multipliers, which alone can be compared between splits that have learnt different ones. */
    public double plainEnergy() {
        double energy = 0;
        for (int cell = 0; cell < multipliers.length; cell++) {
            double coefficient = cells[STRIDE * cell + 2];
            energy += coefficient == 0 ? 0 : energy(STRIDE * cell, -multipliers[cell] / (2 * coefficient));
        }
        return energy;
    }

    /** At the last update, the most that one unit of one load could lower the energy. */
    public double steepest() {
        return steepest;
    }

    /** By how much the energy grows if the node moves. */
    public double cost(int node, int to) {
        return folded ? change(node, 1, 2 * to - 1) : leave(node) + join(node, to);
    }

    /** With more than two sides, the part of {@link #cost} that is the same wherever the node goes. */
    public double leave(int node) {
        return change(node, state.side(node), -1);
    }

    /** With more than two sides, the rest of {@link #cost}. */
    public double join(int node, int side) {
        return change(node, side, 1);
    }

    /** Must be told of every move. */
    public void move(int node, int from, int to) {
        for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++) {
            int row = rows[keys[entry]];
            double amount = amounts == null ? 1 : (double) amounts[entry];
            if (folded) {
                shift(STRIDE * (row + 1), (2 * to - 1) * amount);
            } else if (row != Constraints.SPARSE) {
                shift(STRIDE * (row + from), -amount);
                shift(STRIDE * (row + to), amount);
            }
        }
    }

    private void shift(int at, double amount) {
        cells[at] += amount;
        cells[at + 3] = energy(at, 0);
    }

    private double change(int node, int side, double sign) {
        if (hasOneLoad) {
            return energy(STRIDE * side, amounts == null ? sign : sign * (double) amounts[node])
                    - cells[STRIDE * side + 3];
        }
        double sum = 0;
        for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++) {
            int constraint = keys[entry];
            int row = rows[constraint];
            double amount = amounts == null ? sign : sign * (double) amounts[entry];
            if (row == Constraints.SPARSE) {
                sum += sparseChange(constraint, side, amount);
            } else {
                int at = STRIDE * (row + side);
                sum += energy(at, amount) - cells[at + 3];
            }
        }
        return sum;
    }

    private double sparseChange(int constraint, int side, double amount) {
        double half = (max(constraint, side) - min(constraint, side)) / 2;
        double offset = (double) state.load(constraint, side) - min(constraint, side) - half;
        double before = distance(offset, half);
        double after = distance(offset + amount, half);
        return tightness * coefficients[constraint] * (after - before) * (after + before);
    }

    private double energy(int at, double amount) {
        double distance = distance(cells[at] + amount, cells[at + 1]);
        return cells[at + 2] * distance * distance;
    }

    /** How far a point lies outside the interval from {@code -half} to {@code half}, without a branch. */
    private static double distance(double point, double half) {
        double beyond = Math.abs(point) - half;
        return 0.5 * (beyond + Math.abs(beyond));
    }

    /** An open end is closed where no load can reach, which keeps the doubles precise. */
    private double min(int constraint, int side) {
        return (double) Math.max(constraints.window(constraint).min(side), constraints.lowest(constraint));
    }

    private double max(int constraint, int side) {
        return (double) Math.min(constraints.window(constraint).max(side), constraints.highest(constraint));
    }
}
