package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.dp.Columns.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on what the graph outside a bag's subtree must cut, which let the program drop most entries long before
 * they reach the root.
 *
 * <p>Each is a Lagrangian relaxation (Geoffrion, Lagrangean relaxation for integer programming): it forgets the
 * windows, and charges {@link Prices} for the counts instead. What is left has no counts, so {@link MinSum} solves it
 * exactly for every split of every bag, in time linear in their number. An entry can be part of an answer only if
 *
 * <pre>its cut + its charge + the outside's least cost ≤ k + the most that a fair split is charged</pre>
 *
 * Costs are whole numbers in a unit near a millionth of k, and are rounded down, so no answer is ever dropped.
 */
final class LagrangianBounds {
    /** The cut that is reported for a split of an adhesion that cannot be part of any answer. */
    static final long HOPELESS = Long.MAX_VALUE;

    /** Costs are scaled by a power of two so that k, the limit on the cut, is a number of this many bits. */
    private static final int PRECISION = 21;

    /**
     * The bounds are used only if all bags together have at most this many splits. Beyond it they cost more than they
     * save.
     */
    static final double MOST_SPLITS = 3e7;

    /**
     * The work to set up one split of a bag. It is charged in advance, so that a budget that is too small fails at
     * once.
     */
    private static final long WORK_PER_SPLIT = 16;

    /** The bytes for one split of a bag: its own entry, and about half an int for each of the first relaxations. */
    private static final long BYTES_PER_SPLIT = 72;

    /**
     * The prices tried, with both signs, on the count of all nodes. At price p, all nodes together are charged p times
     * k.
     */
    private static final double[] PRICES_OF_ALL = {2, 1, 4};

    /**
     * The prices tried on the count of a smaller group. At price p, the group's nodes together are charged p times k.
     */
    private static final double[] PRICES_OF_GROUP = {1};

    /**
     * Pairs of prices, as multiples of k. The first is for a group's surplus: its share on a side less the share of all
     * nodes on that side. The second is for the share of all nodes. A large region has nearly the same share of each
     * group, so the price of a surplus can be steep.
     */
    private static final double[][] PRICES_OF_SURPLUS = {{4, 2}, {8, 2}, {16, 2}, {8, 0}};

    /**
     * The most relaxations at the start, and the most in all. They limit time and memory where there are many groups.
     */
    private static final int MOST_FIRST_BOUNDS = 24;

    private static final int MOST_BOUNDS = 128;

    /**
     * One relaxation.
     *
     * @param charge the most that a fair split is charged
     * @param outside the least cost outside a bag's subtree, for each split of each bag's adhesion
     */
    private record Bound(Prices prices, long charge, int[] outside) {}

    private final Workspace space;
    private final Windows windows;
    private final MinSum minSum;
    private final int shift;

    /** The columns of counts, with those of the largest groups first. */
    private final List<Column> columns;

    /** The relaxations. The last one has no prices, so its costs are plain cuts. */
    private final List<Bound> bounds = new ArrayList<>();

    /** The largest cut that is still worth looking for, scaled to the unit of the costs. */
    private long allowed;

    private LagrangianBounds(Workspace space, Windows windows) {
        this.space = space;
        this.windows = windows;
        shift = Long.numberOfLeadingZeros(space.maxCut() + 1) - (Long.SIZE - PRECISION);
        allowed = scaled(space.maxCut());
        minSum = new MinSum(space, weight -> scaled(Math.min(weight, space.maxCut() + 1)), (int) allowed);
        columns = new ArrayList<>(space.columns().list());
        columns.sort(Comparator.comparingInt(space.columns()::size).reversed());
        bounds.add(bound(new Column[0]));
    }

    /**
     * Sets up and solves the relaxations that price one column each, and books their memory in the ledger. It returns
     * null if the bags have too many splits, or if no window binds.
     */
    static @Nullable LagrangianBounds of(Workspace space, Windows windows) {
        double splits = space.instance().splitCount();
        if (splits > MOST_SPLITS
                || splits * BYTES_PER_SPLIT > space.budget().run().availableBytes()
                || space.columns().list().isEmpty()) {
            return null;
        }
        space.budget().spend((long) (splits * WORK_PER_SPLIT));
        LagrangianBounds bounds = new LagrangianBounds(space, windows);
        bounds.addSingleColumns();
        bounds.tighten(null);
        return bounds;
    }

    private void addSingleColumns() {
        int largest = space.columns().size(columns.get(0));
        for (Column column : columns) {
            for (double price : space.columns().size(column) == largest ? PRICES_OF_ALL : PRICES_OF_GROUP) {
                if (bounds.size() <= MOST_FIRST_BOUNDS) {
                    addBothSigns(new Column[] {column}, -price);
                }
            }
        }
    }

    /**
     * Adds the relaxations of {@link #PRICES_OF_SURPLUS}, using at most half of the free memory. The caller must then
     * call {@link #tighten} to solve them.
     */
    void addSurpluses() {
        long affordable = space.budget().run().availableBytes() / 2 / (Integer.BYTES * (long) minSum.costCount());
        long most = Math.min(MOST_BOUNDS, bounds.size() + affordable);
        for (double[] price : PRICES_OF_SURPLUS) {
            for (Column column : columns) {
                Column all = columns.stream()
                        .filter(other -> other.side() == column.side())
                        .findFirst()
                        .orElseThrow();
                if (bounds.size() + 4 > most) {
                    return;
                } else if (!all.equals(column)) {
                    addBothSigns(new Column[] {column, all}, price[0], price[1] - price[0]);
                    if (price[1] > 0) {
                        addBothSigns(new Column[] {column, all}, price[0], -price[1] - price[0]);
                    }
                }
            }
        }
    }

    private void addBothSigns(Column[] priced, double... timesK) {
        bounds.add(bounds.size() - 1, bound(priced, timesK));
        bounds.add(
                bounds.size() - 1,
                bound(priced, Arrays.stream(timesK).map(each -> -each).toArray()));
    }

    /**
     * Creates a relaxation that prices the given columns.
     *
     * @param timesK for each column, the charge for all nodes of its group together, as a multiple of k
     */
    private Bound bound(Column[] priced, double... timesK) {
        long[] each = new long[priced.length];
        Arrays.setAll(each, i ->
                (long) (timesK[i] * scaled(space.maxCut() + 1) / space.columns().size(priced[i])));
        Prices prices = new Prices(priced, each);
        return new Bound(prices, prices.most(space.columns(), windows), minSum.newCosts());
    }

    /**
     * Solves all relaxations, and repeats while each round rules out more than half of the bags' remaining splits.
     *
     * @param gains if not null, receives for each node and side how far that choice would raise the relaxations' bounds
     */
    void tighten(float @Nullable [] gains) {
        for (long before = Long.MAX_VALUE; minSum.splitsLeft() > 0 && minSum.splitsLeft() < before / 2; ) {
            before = minSum.splitsLeft();
            if (gains != null) {
                Arrays.fill(gains, 0);
            }
            for (Bound bound : bounds) {
                minSum.run(bound.prices, allowed + bound.charge, bound.outside, gains);
                if (minSum.splitsLeft() == 0) {
                    return;
                }
            }
        }
    }

    /** Lowers the largest cut that is worth looking for, so that later calls rule out more. */
    void lowerTo(long maxCut) {
        allowed = Math.min(allowed, scaled(maxCut));
    }

    /** The splits of the bags that are not ruled out. */
    MinSum splits() {
        return minSum;
    }

    /** Whether the relaxations alone show that no split within the windows cuts at most k. */
    boolean rulesOutAll() {
        return minSum.splitsLeft() == 0;
    }

    private long scaled(long cut) {
        return shift >= 0 ? cut << shift : cut >> -shift;
    }

    View from(int bag) {
        return new View(bag);
    }

    /**
     * The bounds on the graph outside one bag's subtree. The methods take arrays that start with the adhesion's sides.
     */
    final class View {
        private final int bag;

        private View(int bag) {
            this.bag = bag;
        }

        /** The least weight that is cut outside the subtree, or {@link #HOPELESS}. */
        long leastCut(int[] sides) {
            long cost = bounds.get(bounds.size() - 1).outside[minSum.index(bag, sides)];
            if (cost == MinSum.UNAFFORDABLE) {
                return HOPELESS;
            }
            return shift >= 0 ? cost >> shift : cost << -shift;
        }

        /** A filter that passes the table entries which, with the adhesion on these sides, no relaxation rules out. */
        MinPlusConvolution.Filter filter(int[] sides) {
            int split = minSum.index(bag, sides);
            return (entries, entry) -> admits(split, entries, entry);
        }
    }

    private boolean admits(int split, long[] entries, int entry) {
        space.budget().spend(bounds.size() / 2);
        long spare = allowed - scaled(entries[entry + Profile.CUT]);
        for (Bound bound : bounds) {
            long charge = bound.prices.least(entries, entry + space.leastCounts(), entry + space.mostCounts());
            if (charge + bound.outside[split] > spare + bound.charge) {
                return false;
            }
        }
        return true;
    }
}
