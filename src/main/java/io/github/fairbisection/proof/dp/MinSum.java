package io.github.fairbisection.proof.dp;

import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxations of {@link LagrangianBounds} exactly, by min-sum message passing on the tree of bags (Aji and
 * McEliece, The generalized distributive law), in time linear in the bags' splits. For each relaxation it goes up the
 * tree, for the least cost inside every subtree, and down again, for the least cost outside it.
 *
 * <p>A <em>split</em> of a bag or an adhesion gives each of its nodes a side. Its <em>cost</em> is the scaled cut plus
 * the {@link Prices}. A split that exceeds one relaxation's limit is dropped for all later ones, which makes them both
 * quicker and stronger.
 */
final class MinSum {
    /** The cost of a split that is ruled out. It stays above every limit even after negative prices are added. */
    static final int UNAFFORDABLE = 1 << 30;

    private final Workspace space;
    private final TreeDecomposition tree;
    private final int sides;
    private final BagSplits[] bags;

    /** For each bag, where the splits of its adhesion start in an array that covers all adhesions. */
    private final int[] starts;

    private final int[] inside;

    /** Scratch space for each split of the current bag: its cost, and the result of the last {@link BagSplits#sum}. */
    private final long[] costs;

    private final int[] sums;
    private final int[] tables;
    private final long[] leastBySide;

    /**
     * The place value of each node of the current bag, or 0 outside the adhesion. A split of an adhesion is indexed by
     * reading its nodes' sides as the digits of a number in base {@code sides}.
     */
    private final int[] digits;

    /**
     * Lists the splits of every bag, and books their memory in the ledger.
     *
     * @param cost gives the cost of cutting an edge of a given weight
     * @param limit a split whose cut edges cost more than this is left out
     */
    MinSum(Workspace space, LongUnaryOperator cost, int limit) {
        this.space = space;
        this.tree = space.instance().tree();
        this.sides = space.sides();
        int widest = BagSplits.count(sides, tree.largestBag());
        space.ledger().hold(2 * tree.bytes() + (long) (Long.BYTES + Integer.BYTES) * widest);
        this.costs = new long[widest];
        this.sums = new int[widest];
        this.tables = new int[BagSplits.tableLength(sides, tree.largestBag())];
        this.leastBySide = new long[sides];
        this.digits = new int[tree.largestBag()];
        this.starts = new int[tree.bagCount() + 1];
        this.bags = new BagSplits[tree.bagCount()];
        for (int bag = 0; bag < bags.length; bag++) {
            starts[bag + 1] = starts[bag] + BagSplits.count(sides, tree.adhesionSize(bag));
            space.ledger()
                    .hold(BagSplits.OVERHEAD + BagSplits.BYTES_PER_SPLIT * BagSplits.count(sides, tree.size(bag)));
            bags[bag] = new BagSplits(bag, cost, limit, space);
        }
        this.inside = newCosts();
    }

    /** A new array with an entry for each split of each adhesion. Its memory is booked in the ledger. */
    int[] newCosts() {
        space.ledger().hold((long) Integer.BYTES * starts[bags.length]);
        return new int[starts[bags.length]];
    }

    /** The number of splits of all adhesions together, which is the length of an array from {@link #newCosts}. */
    int costCount() {
        return starts[bags.length];
    }

    /** The index, in an array from {@link #newCosts}, of the split that puts a bag's adhesion on the chosen sides. */
    int index(int bag, int[] chosen) {
        int split = 0;
        for (int at = tree.adhesionSize(bag) - 1; at >= 0; at--) {
            split = split * sides + chosen[at];
        }
        return starts[bag] + split;
    }

    /** How many splits of all bags are not ruled out. */
    long splitsLeft() {
        return Arrays.stream(bags).mapToLong(BagSplits::size).sum();
    }

    /**
     * Finds the least cost outside each subtree, for each split of its adhesion.
     *
     * @param limit the most that an answer can cost
     */
    void run(Prices prices, long limit, int[] outside, float @Nullable [] gains) {
        Arrays.fill(inside, UNAFFORDABLE);
        Arrays.fill(outside, UNAFFORDABLE);
        space.budget().spend(inside.length / 4);
        for (int bag = bags.length - 1; bag > 0; bag--) {
            fillCosts(bag, prices);
            project(bag, bag);
            for (int i = 0; i < bags[bag].size(); i++) {
                inside[sums[i]] = (int) Math.min(inside[sums[i]], costs[i]);
            }
        }
        outside[0] = 0;
        for (int bag = 0; bag < bags.length; bag++) {
            fillCosts(bag, prices);
            handDown(bag, outside, limit, gains);
        }
    }

    /** Sets {@code costs} to the least cost of the bag's subtree, for each split of the bag. */
    private void fillCosts(int bag, Prices prices) {
        BagSplits splits = bags[bag];
        int shared = tree.adhesionSize(bag);
        splits.sum(
                (at, side) -> at < shared ? 0 : prices.ofNode(space.instance(), splits.nodes()[at], side),
                0,
                tables,
                sums);
        for (int i = 0; i < splits.size(); i++) {
            costs[i] = (long) splits.cost(i) + sums[i];
        }
        space.budget().spend(8 + splits.size());
        for (int child = tree.firstChild(bag); child < tree.endChild(bag); child++) {
            project(bag, child);
            add(inside, splits.size());
        }
    }

    private void handDown(int bag, int[] outside, long limit, float @Nullable [] gains) {
        BagSplits splits = bags[bag];
        project(bag, bag);
        add(outside, splits.size());
        splits.retain(costs, limit);
        if (gains != null && splits.size() > 0) {
            addGains(bag, limit, gains);
        }
        for (int child = tree.firstChild(bag); child < tree.endChild(bag); child++) {
            project(bag, child);
            for (int i = 0; i < splits.size(); i++) {
                outside[sums[i]] = (int) Math.min(outside[sums[i]], costs[i] - inside[sums[i]]);
            }
        }
    }

    /**
     * Adds to {@code gains}, for each side of the bag's first own node, how much choosing the side raises the least
     * cost, as a share of the gap between the least cost and the limit. It adds NaN for a side that is ruled out.
     */
    private void addGains(int bag, long limit, float[] gains) {
        int own = tree.adhesionSize(bag);
        if (own == tree.size(bag)) {
            return;
        }
        sidesAt(bag, own);
        Arrays.fill(leastBySide, Long.MAX_VALUE);
        long least = limit;
        for (int i = 0; i < bags[bag].size(); i++) {
            leastBySide[sums[i]] = Math.min(leastBySide[sums[i]], costs[i]);
            least = Math.min(least, costs[i]);
        }
        for (int side = 0; side < sides; side++) {
            float share =
                    leastBySide[side] > limit ? Float.NaN : (float) (leastBySide[side] - least) / (limit + 1 - least);
            gains[bags[bag].nodes()[own] * sides + side] += share;
        }
    }

    /** Sets {@code sums} to the side that each split of the bag gives to the node at a position. */
    private void sidesAt(int bag, int position) {
        bags[bag].sum((at, side) -> at == position ? side : 0, 0, tables, sums);
        space.budget().spend(8 + bags[bag].size());
    }

    /** Pins a node to a side, by ruling out every split of a bag that puts the node elsewhere. */
    void pin(int node, int side) {
        for (int bag = 0; bag < bags.length; bag++) {
            int position = Arrays.binarySearch(bags[bag].nodes(), node);
            if (position >= 0) {
                sidesAt(bag, position);
                for (int i = 0; i < bags[bag].size(); i++) {
                    costs[i] = sums[i] == side ? 0 : 1;
                }
                bags[bag].retain(costs, 0);
            }
        }
    }

    /** The number of splits left in each bag, with which {@link #restore} can return to the present state. */
    int[] save() {
        return Arrays.stream(bags).mapToInt(BagSplits::size).toArray();
    }

    void restore(int[] saved) {
        for (int bag = 0; bag < bags.length; bag++) {
            bags[bag].restore(saved[bag]);
        }
    }

    private void add(int[] ofAdhesions, int count) {
        for (int i = 0; i < count; i++) {
            costs[i] += ofAdhesions[sums[i]];
        }
    }

    /**
     * Sets {@code sums}, for each split of the bag, to the {@link #index} of the split that it induces on the adhesion
     * of {@code owner}. The owner is the bag itself or one of its children.
     */
    private void project(int bag, int owner) {
        int[] nodes = bags[bag].nodes();
        int[] adhesion = bags[owner].nodes();
        for (int at = 0, found = 0, digit = 1; at < nodes.length; at++) {
            boolean isShared = found < tree.adhesionSize(owner) && adhesion[found] == nodes[at];
            digits[at] = isShared ? digit : 0;
            found += isShared ? 1 : 0;
            digit *= isShared ? sides : 1;
        }
        bags[bag].sum((at, side) -> side * digits[at], starts[owner], tables, sums);
        space.budget().spend(8 + bags[bag].size());
    }
}
