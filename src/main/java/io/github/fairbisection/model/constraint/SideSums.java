package io.github.fairbisection.model.constraint;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A window on each side for the sum of some nodes' amounts. It is what a group's count and a sum of numbers have in
 * common.
 *
 * @param nodes those whose amount is not 0
 * @param amounts gives a node's amount
 */
public record SideSums(IntList nodes, IntToLongFunction amounts, long[] min, long[] max) {
    /** The sum of the negative amounts: no side holds less. */
    public long lowest() {
        return nodes.intStream().mapToLong(amounts).filter(amount -> amount < 0).sum();
    }

    /** The sum of the positive amounts: no side holds more. */
    public long highest() {
        return nodes.intStream().mapToLong(amounts).filter(amount -> amount > 0).sum();
    }

    /**
     * A copy in which each side's window is narrowed to what the other sides' windows leave of the total. It is null if
     * some window becomes empty.
     */
    public @Nullable SideSums tightened() {
        long lowest = lowest();
        long highest = highest();
        long[] least = LongStream.of(min).map(end -> Math.max(end, lowest)).toArray();
        long[] most = LongStream.of(max).map(end -> Math.min(end, highest)).toArray();
        BigInteger total = BigInteger.valueOf(lowest + highest);
        long aboveLeast = clamp(total.subtract(sum(least)));
        long belowMost = clamp(sum(most).subtract(total));
        for (int side = 0; side < least.length; side++) {
            if (aboveLeast < 0 || belowMost < 0 || least[side] > most[side]) {
                return null;
            }
            long width = most[side] - least[side];
            least[side] += Math.max(0, width - belowMost);
            most[side] -= Math.max(0, width - aboveLeast);
        }
        return new SideSums(nodes, amounts, least, most);
    }

    private static BigInteger sum(long[] values) {
        return LongStream.of(values).mapToObj(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static long clamp(BigInteger value) {
        return value.signum() < 0
                ? -1
                : value.min(BigInteger.valueOf(Balance.NO_MAX)).longValue();
    }

    /**
     * Adds the windows to a formula. If counting alone refutes them it adds an empty clause instead, since clause
     * learning would need exponential time to see that.
     */
    void encode(Formula formula) {
        SideSums tight = tightened();
        int[] order = nodes.toIntArray();
        IntArrays.mergeSort(
                order, (a, b) -> Long.compare(Math.abs(amounts.applyAsLong(b)), Math.abs(amounts.applyAsLong(a))));
        long[] weights = IntStream.of(order).mapToLong(amounts).map(Math::abs).toArray();
        long lowest = lowest();
        long highest = highest();
        if (tight == null || (lowest == 0 && tight.hasTooFewPlaces(weights))) {
            formula.clause();
            return;
        }
        // With two sides, the tightened window of side 1 implies the window of side 0.
        for (int side = formula.sides() == 2 ? 1 : 0; side < formula.sides(); side++) {
            if (tight.min[side] > lowest) {
                formula.atLeast(tight.min[side] - lowest, literals(order, side, 1, formula), weights);
            }
            if (tight.max[side] < highest) {
                formula.atLeast(highest - tight.max[side], literals(order, side, -1, formula), weights);
            }
        }
    }

    /** For each node, the literal that moves the side's sum in the direction of the sign. */
    private int[] literals(int[] order, int side, int sign, Formula formula) {
        return IntStream.of(order)
                .map(node -> sign * amounts.applyAsLong(node) > 0
                        ? formula.on(node, side)
                        : Formula.not(formula.on(node, side)))
                .toArray();
    }

    /**
     * A pigeonhole test: whether for some p, the sides times the most of the p heaviest nodes that fit on one side is
     * below p.
     */
    private boolean hasTooFewPlaces(long[] descending) {
        long room = LongStream.of(max).max().orElse(0);
        long lightest = 0;
        for (int p = 1, first = 0; p <= descending.length; p++) {
            // Of the p heaviest nodes, one side holds at most p - first: the lightest ones, which start at first.
            lightest += descending[p - 1];
            while (lightest > room) {
                lightest -= descending[first++];
            }
            if ((long) (p - first) * max.length < p) {
                return true;
            }
        }
        return false;
    }
}
