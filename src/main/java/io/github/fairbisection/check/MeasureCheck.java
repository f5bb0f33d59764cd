package io.github.fairbisection.check;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Works out the windows of a sum or a mean, and finds the sides that miss them.
 *
 * <p>The ends of a window are the numbers that the summary reports: those of the formula, rounded outward to the next
 * float. A side's sum or mean is compared with them exactly.
 */
public final class MeasureCheck {
    private static final MathContext PRECISION = new MathContext(40);

    /** From 2^53 on, a float no longer holds every integer. */
    private static final double LARGE = 0x1p53;

    private final Kind kind;
    private final Numbers numbers;
    private final BigDecimal tolerance;
    private final @Nullable SizeLimits sizes;

    public MeasureCheck(Measure measure) {
        this.kind = measure.kind();
        this.numbers = measure.numbers();
        this.tolerance = measure.tolerance();
        this.sizes = measure.sizes();
    }

    /** The least and the most that one side may have. */
    public record Window(Number min, Number max) {}

    /**
     * The windows of a split's sides, and their values.
     *
     * @param values each side's sum or mean, null where it has no mean
     */
    public record Result(List<Window> windows, List<@Nullable Number> values) {}

    /** The window of each side, for a split in which every node has a side. */
    public List<Window> windows(Shares shares, Run run) {
        return windows(shares, node -> true, run);
    }

    /** Reports each side that misses its window, under {@code subject}, the index of the measure. */
    Result check(int[] sides, Shares shares, int subject, Violations violations, Run run) {
        List<Window> windows = windows(shares, node -> sides[node] >= 0, run);
        BigInteger[] sums = new BigInteger[shares.sides()];
        Arrays.fill(sums, BigInteger.ZERO);
        int[] counts = new int[sums.length];
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            if (sides[node] >= 0 && numbers.has(node)) {
                sums[sides[node]] = sums[sides[node]].add(numbers.units(node));
                counts[sides[node]]++;
            }
        }
        BigDecimal unit = numbers.unit();
        List<@Nullable Number> values = new ArrayList<>();
        for (int side = 0; side < sums.length; side++) {
            run.pollAt(side);
            BigDecimal sum = new BigDecimal(sums[side]).multiply(unit);
            BigDecimal divisor = BigDecimal.valueOf(kind == Kind.MEAN ? counts[side] : 1);
            Number value = kind == Kind.MEAN ? mean(sum, divisor) : StoredWeight.report(sum, numbers.hasFloats());
            values.add(value);
            Window window = windows.get(side);
            if (compare(window.min, sum, divisor) > 0 || compare(window.max, sum, divisor) < 0) {
                violations.add(new Violation(kind, subject, side, value, window.min, window.max));
            }
        }
        return new Result(windows, values);
    }

    private List<Window> windows(Shares shares, IntPredicate counted, Run run) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger squares = BigInteger.ZERO;
        int count = 0;
        for (int node = 0; node < numbers.nodeCount(); node++) {
            run.pollAt(node);
            if (numbers.has(node) && counted.test(node)) {
                BigInteger units = numbers.units(node);
                sum = sum.add(units);
                squares = kind == Kind.MEAN ? squares.add(units.multiply(units)) : squares;
                count++;
            }
        }
        return kind == Kind.MEAN
                ? Collections.nCopies(shares.sides(), aroundMean(sum, squares, Math.max(1, count)))
                : aroundShares(new BigDecimal(sum).multiply(numbers.unit()), shares, run);
    }

    /** The ends are {@code (sum -+ tolerance * sqrt(count * squares - sum^2)) / count}. */
    private Window aroundMean(BigInteger sum, BigInteger squares, int count) {
        BigInteger spread = squares.multiply(BigInteger.valueOf(count)).subtract(sum.multiply(sum));
        BigDecimal room = new BigDecimal(spread).sqrt(PRECISION).multiply(tolerance);
        BigDecimal divisor = BigDecimal.valueOf(count);
        return new Window(
                outward(new BigDecimal(sum).subtract(room).multiply(numbers.unit()), divisor, -1),
                outward(new BigDecimal(sum).add(room).multiply(numbers.unit()), divisor, 1));
    }

    /** The ends are {@code total * share * (1 -+ tolerance)}. */
    private List<Window> aroundShares(BigDecimal total, Shares shares, Run run) {
        List<Window> windows = new ArrayList<>();
        Number whole = endOfSum(total, BigDecimal.ONE, 1);
        for (int side = 0; side < shares.sides(); side++) {
            run.pollAt(side);
            if (sizes != null) {
                windows.add(new Window(sizes.min(side), sizes.max(side, whole)));
            } else if (side > 0 && shares.part(side).compareTo(shares.part(side - 1)) == 0) {
                windows.add(windows.get(side - 1));
            } else {
                BigDecimal target = total.multiply(shares.part(side));
                BigDecimal room = target.multiply(tolerance);
                windows.add(new Window(
                        endOfSum(target.subtract(room).max(BigDecimal.ZERO), shares.sum(), -1),
                        endOfSum(target.add(room), shares.sum(), 1)));
            }
        }
        return windows;
    }

    /**
     * One end of a sum's window, rounded outward to a float. From 2^53 on floats skip integers, so a sum of integers
     * then ends at the last integer within the window.
     */
    private Number endOfSum(BigDecimal numerator, BigDecimal divisor, int direction) {
        double end = outward(numerator, divisor, direction);
        if (numbers.hasFloats() || end < LARGE) {
            return end;
        }
        return numerator
                .divide(divisor, 0, direction < 0 ? RoundingMode.CEILING : RoundingMode.FLOOR)
                .min(StoredWeight.MAX_TOTAL)
                .longValueExact();
    }

    /** The nearest finite float at or beyond a fraction, in the direction -1 or 1. */
    private static double outward(BigDecimal numerator, BigDecimal divisor, int direction) {
        double nearest = finite(numerator.divide(divisor, PRECISION).doubleValue());
        boolean fallsShort = compare(nearest, numerator, divisor) == -direction;
        return fallsShort ? finite(Math.nextAfter(nearest, direction * Double.POSITIVE_INFINITY)) : nearest;
    }

    private static double finite(double value) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
    }

    /** Compares an end with a fraction. The fraction 0 / 0, a side without a mean, equals every end. */
    private static int compare(Number end, BigDecimal numerator, BigDecimal divisor) {
        return StoredWeight.exactly(end).multiply(divisor).compareTo(numerator);
    }

    private static @Nullable Number mean(BigDecimal sum, BigDecimal count) {
        return count.signum() == 0 ? null : sum.divide(count, PRECISION).doubleValue();
    }
}
