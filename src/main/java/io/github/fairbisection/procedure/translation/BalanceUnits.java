package io.github.fairbisection.procedure.translation;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Turns a sum or a mean into the balances that the solvers see, in whole units of the greatest common divisor of the
 * numbers. If the amounts then add up to more than 2^62, they are shifted right and rounded, each by less than 1.
 */
public final class BalanceUnits {
    private static final int TOTAL_BITS = 62;

    private final Numbers numbers;
    private final Run run;
    private final BigInteger divisor;
    private final BigDecimal unit;

    /**
     * Each node's amount as an integer, after a shift to the right by {@code shift} bits.
     *
     * @param rounded how many amounts the shift changed by rounding
     */
    private record Amounts(long[] values, int shift, long rounded) {}

    private BalanceUnits(Measure measure, Run run) {

        this.numbers = measure.numbers();
        this.run = run;
        BigInteger common = BigInteger.ZERO;
        for (int node = 0; node < numbers.nodeCount() && !common.equals(BigInteger.ONE); node++) {
            run.pollAt(node);
            common = common.gcd(numbers.units(node));
        }
        this.divisor = common.max(BigInteger.ONE);
        this.unit = numbers.unit().multiply(new BigDecimal(divisor));
    }

    /** One balance for a sum, and two for a mean. The memory stays reserved until the call ends. */
    public static List<Balance> of(Measure measure, Shares shares, Run run) {
        run.reserve(bytes(measure.kind(), measure.numbers().nodeCount(), shares.sides()));
        BalanceUnits units = new BalanceUnits(measure, run);
        if (measure.kind() != Kind.MEAN) {
            return List.of(units.sum(NumberWindows.ofSum(measure, shares, run)));
        }
        NumberWindows.Ends ends = NumberWindows.ofMean(measure, run);
        return List.of(units.mean(ends.min(), false, shares.sides()), units.mean(ends.max(), true, shares.sides()));
    }

    /** The memory that the balances of one measure hold. */
    public static long bytes(Kind kind, long nodes, int sides) {
        return count(kind) * Long.BYTES * (nodes + 2L * sides);
    }

    /** The number of balances that a measure takes. */
    public static long count(Kind kind) {
        return kind == Kind.MEAN ? 2 : 1;
    }

    /**
     * The balance of a sum. Amounts are rounded up, so the true sum lies below the rounded one by at most the number of
     * rounded amounts. The maximum therefore needs no margin, and the minimum is raised by that number.
     */
    private Balance sum(List<NumberWindows.Ends> windows) {
        Amounts negated = fit(node -> whole(node).negate());
        long[] values = negated.values;
        Arrays.setAll(values, node -> -values[node]);
        long total = Arrays.stream(values).sum();
        BigDecimal step = unit.multiply(StoredWeight.powerOfTwo(negated.shift));
        long[] min = new long[windows.size()];
        long[] max = new long[windows.size()];
        for (int side = 0; side < min.length; side++) {
            run.pollAt(side);
            long least = inSteps(windows.get(side).min(), step, RoundingMode.CEILING);
            min[side] = least == 0 ? 0 : Math.min(Balance.NO_MAX, least + negated.rounded);
            max[side] = Math.min(total, inSteps(windows.get(side).max(), step, RoundingMode.FLOOR));
        }
        if (negated.rounded == 0) {
            return new Balance(values, min, max);
        }

        return new Balance(values, min, max, negated.rounded + 1, new ExactSums(this::whole, unit, windows));
    }

    /** Tests a side's sum against its window exactly, from the amounts before rounding, each times the unit. */
    private record ExactSums(IntFunction<BigInteger> amounts, BigDecimal unit, List<NumberWindows.Ends> windows)
            implements Balance.ExactTest {
        @Override
        public boolean admits(IntList nodes, int side) {
            BigDecimal sum = unit.multiply(
                    new BigDecimal(nodes.intStream().mapToObj(amounts).reduce(BigInteger.ZERO, BigInteger::add)));
            NumberWindows.Ends window = windows.get(side);
            return sum.compareTo(window.min()) >= 0 && sum.compareTo(window.max()) <= 0;
        }

        @Override
        public Object window(int side) {
            return windows.get(side);
        }
    }

    /**
     * The balance for one end of a mean's window. A mean of x is at least p / q exactly if {@code q * x - p} sums to at
     * least 0. An upper end is treated as a lower end on -x. Rounding only makes the test stricter, and the bound stays
     * 0, so an empty side always passes.
     */
    private Balance mean(BigDecimal end, boolean upper, int sides) {
        BigInteger sign = BigInteger.valueOf(upper ? -1 : 1);
        BigDecimal least = end.multiply(new BigDecimal(sign));
        Fraction bound = Fraction.leastFrom(least, unit, Math.max(1, numbers.presentCount()));
        BigInteger factor = bound.denominator().multiply(sign);
        IntFunction<BigInteger> exact =
                node -> numbers.has(node) ? whole(node).multiply(factor).subtract(bound.numerator()) : BigInteger.ZERO;
        Amounts amounts = fit(exact);
        long[] values = amounts.values;
        long[] min = new long[sides];
        long[] max = new long[sides];
        if (upper) {
            Arrays.setAll(values, node -> -values[node]);
            Arrays.fill(min, Balance.NO_MIN);
        } else {
            Arrays.fill(max, Balance.NO_MAX);
        }
        // No sum of the exact amounts can reach this upper end, so only the lower end binds.
        BigDecimal beyond = new BigDecimal(BigInteger.ONE.shiftLeft(TOTAL_BITS + amounts.shift));
        List<NumberWindows.Ends> windows = Collections.nCopies(sides, new NumberWindows.Ends(BigDecimal.ZERO, beyond));
        return amounts.rounded == 0
                ? new Balance(values, min, max)
                : new Balance(values, min, max, amounts.rounded, new ExactSums(exact, BigDecimal.ONE, windows));
    }

    private BigInteger whole(int node) {
        return divisor.equals(BigInteger.ONE)
                ? numbers.units(node)
                : numbers.units(node).divide(divisor);
    }

    /**
     * Shifts the amounts right, rounding down, until their absolute values sum to at most 2^62. The shift leaves one
     * bit spare, since rounding down raises the absolute value of a negative amount.
     */
    private Amounts fit(IntFunction<BigInteger> exact) {
        long[] values = new long[numbers.nodeCount()];
        BigInteger total = BigInteger.ZERO;
        for (int node = 0; node < values.length; node++) {
            run.pollAt(node);
            BigInteger amount = exact.apply(node);
            values[node] = amount.longValue();
            total = total.add(amount.abs());
        }
        if (total.compareTo(BigInteger.ONE.shiftLeft(TOTAL_BITS)) <= 0) {
            return new Amounts(values, 0, 0);
        }
        int shift = total.bitLength() - TOTAL_BITS + 1;
        long rounded = 0;
        for (int node = 0; node < values.length; node++) {
            run.pollAt(node);
            BigInteger amount = exact.apply(node);
            values[node] = amount.shiftRight(shift).longValueExact();
            rounded += amount.signum() != 0 && amount.getLowestSetBit() < shift ? 1 : 0;
        }
        return new Amounts(values, shift, rounded);
    }

    private static long inSteps(BigDecimal end, BigDecimal step, RoundingMode mode) {
        return end.divide(step, 0, mode).min(StoredWeight.MAX_TOTAL).longValueExact();
    }
}
