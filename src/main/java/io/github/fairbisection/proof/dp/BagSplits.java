package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * The splits of one bag that may still be part of an answer, each with the cost of the bag's own edges.
 *
 * <p>A split is a number whose digits are the sides of the bag's nodes. It is stored as two halves, so that a sum of
 * one term for each node takes two look-ups in short tables.
 */
final class BagSplits {
    static final long BYTES_PER_SPLIT = 2L * Integer.BYTES;

    /** The bytes for the headers of this object and its arrays. */
    static final long OVERHEAD = 96;

    private final int[] nodes;
    private final int sides;
    private final int lowDigits;
    private final int lowCount;
    private final int lowBits;
    private final int[] splits;
    private final int[] costs;
    private int size;

    /**
     * Starts with all splits of the bag that obey the pins.
     *
     * @param cost gives the cost of cutting an edge of a given weight
     * @param limit a split whose cut edges cost more than this is left out
     */
    BagSplits(int bag, LongUnaryOperator cost, int limit, Workspace space) {
        this.nodes = space.instance().nodes(bag);
        this.sides = space.sides();
        this.lowDigits = nodes.length / 2;
        this.lowCount = count(sides, lowDigits);
        this.lowBits = Integer.SIZE - Integer.numberOfLeadingZeros(lowCount - 1);
        this.costs = new int[count(sides, nodes.length)];
        this.splits = new int[costs.length];
        for (int at = 0; at < nodes.length; at++) {
            addDigit(at, space.instance().pin(nodes[at]), limit + 1);
            if (at >= space.instance().tree().adhesionSize(bag)) {
                addEdges(at, cost, limit + 1, space);
            }
        }
        for (int split = 0; split < costs.length; split++) {
            if (costs[split] <= limit) {
                splits[size] = ((split / lowCount) << lowBits) | (split % lowCount);
                costs[size++] = costs[split];
            }
        }
        space.budget().spend(16);
    }

    /** The number of ways to put the nodes on sides: sides^nodeCount. */
    static int count(int sides, int nodeCount) {
        int count = 1;
        for (int i = 0; i < nodeCount; i++) {
            count *= sides;
        }
        return count;
    }

    private void addDigit(int at, int pin, int tooMuch) {
        int count = count(sides, at);
        for (int side = sides - 1; side >= 0; side--) {
            if (pin == Problem.FREE || pin == side) {
                System.arraycopy(costs, 0, costs, side * count, count);
            } else {
                Arrays.fill(costs, side * count, (side + 1) * count, tooMuch);
            }
        }
    }

    /** Adds to each split the cost of its cut edges between the node at a position and the earlier nodes of the bag. */
    private void addEdges(int at, LongUnaryOperator costOfWeight, int tooMuch, Workspace space) {
        Graph graph = space.instance().graph();
        int node = nodes[at];
        int count = count(sides, at);
        for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
            int run = count(sides, Arrays.binarySearch(nodes, graph.target(arc)));
            int cost = (int) costOfWeight.applyAsLong(graph.weight(arc));
            for (int side = 0; side < sides; side++) {
                for (int from = side * count, other = 0; from < (side + 1) * count; from += run) {
                    for (int split = from; other != side && split < from + run; split++) {
                        costs[split] = Math.min(tooMuch, costs[split] + cost);
                    }
                    other = other + 1 == sides ? 0 : other + 1;
                }
            }
            space.budget().spend(4 + count / 2);
        }
    }

    /** The bag's nodes in ascending order. The array is not a copy. */
    int[] nodes() {
        return nodes;
    }

    int size() {
        return size;
    }

    int cost(int index) {
        return costs[index];
    }

    /** The length of the scratch array that {@link #sum} needs for a bag with the given number of nodes. */
    static int tableLength(int sides, int nodeCount) {
        return 2 * count(sides, (nodeCount + 1) / 2);
    }

    /** Writes into {@code sums}, for each split, the constant plus Σ term(position, side) over the bag's positions. */
    void sum(IntBinaryOperator term, int constant, int[] tables, int[] sums) {
        tabulate(term, 0, lowDigits, tables, 0);
        tabulate(term, lowDigits, nodes.length, tables, lowCount);
        int lowMask = (1 << lowBits) - 1;
        for (int i = 0; i < size; i++) {
            sums[i] = constant + tables[splits[i] & lowMask] + tables[lowCount + (splits[i] >>> lowBits)];
        }
    }

    private void tabulate(IntBinaryOperator term, int from, int to, int[] tables, int start) {
        tables[start] = 0;
        for (int at = from, count = 1; at < to; at++, count *= sides) {
            for (int side = sides - 1; side >= 0; side--) {
                int value = term.applyAsInt(at, side);
                for (int i = start; i < start + count; i++) {
                    tables[i + side * count] = tables[i] + value;
                }
            }
        }
    }

    /** Undoes calls of {@link #retain}, back to the time when {@code earlierSize} splits were left. */
    void restore(int earlierSize) {
        size = earlierSize;
    }

    /**
     * Keeps the splits whose totals are within the limit, and moves them and their totals to the front. The dropped
     * splits stay in the array behind them, so that {@link #restore} can bring them back.
     */
    void retain(long[] totals, long limit) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (totals[i] <= limit) {
                IntArrays.swap(splits, kept, i);
                IntArrays.swap(costs, kept, i);
                totals[kept++] = totals[i];
            }
        }
        size = kept;
    }
}
