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

    /** The same, with each window narrowed to what the other sides leave. Null if one is then empty. */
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

    /** Clause learning cannot count, so what counting alone refutes is stated as an empty clause. */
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
        // With two sides, the tightened window of one says all about the other.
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

    /** Whether, for some p, a side holds so few of the p heaviest nodes that the sides cannot hold all p. */
    private boolean hasTooFewPlaces(long[] descending) {
        long room = LongStream.of(max).max().orElse(0);
        long lightest = 0;
        for (int p = 1, first = 0; p <= descending.length; p++) {
            // The nodes from first to p are the most of the p heaviest that fit on one side.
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
