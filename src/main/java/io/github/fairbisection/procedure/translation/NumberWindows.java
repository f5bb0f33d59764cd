package io.github.fairbisection.procedure.translation;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out the windows of a sum or a mean for the solvers. Each end is that of the manual's formula, moved outward to
 * the next float.
 */
final class NumberWindows {
    private static final MathContext DIGITS = new MathContext(40);

    private NumberWindows() {}

    /** The exact ends of one side's window. */
    record Ends(BigDecimal min, BigDecimal max) {}

    /** Each side's window on a sum: {@code total * share * (1 -+ tolerance)}, or else the caller's limits on sizes. */
    static List<Ends> ofSum(Measure measure, Shares shares, Run run) {
        BigDecimal total = measure.numbers().absoluteSum();
        boolean isWhole = !measure.numbers().hasFloats();
        BigDecimal low =
                total.multiply(BigDecimal.ONE.subtract(measure.tolerance()).max(BigDecimal.ZERO));
        BigDecimal high = total.multiply(BigDecimal.ONE.add(measure.tolerance()));
        Map<BigDecimal, Ends> byPart = new HashMap<>();
        SizeLimits sizes = measure.sizes();
        List<Ends> windows = new ArrayList<>();
        for (int side = 0; side < shares.sides(); side++) {
            run.pollAt(side);
            if (sizes == null) {
                windows.add(byPart.computeIfAbsent(
                        shares.part(side),
                        part -> new Ends(
                                endOfSum(low.multiply(part), shares.sum(), false, isWhole),
                                endOfSum(high.multiply(part), shares.sum(), true, isWhole))));
            } else {
                BigDecimal max = sizes.max() == null
                        ? total
                        : StoredWeight.exactly(sizes.max().get(side));
                windows.add(new Ends(StoredWeight.exactly(sizes.min(side)), max));
            }
        }
        return windows;
    }

    /** The window on a side's mean: the mean of all nodes, minus and plus {@code tolerance} standard deviations. */
    static Ends ofMean(Measure measure, Run run) {
        Numbers numbers = measure.numbers();
        BigInteger total = BigInteger.ZERO;
        BigInteger squares = BigInteger.ZERO;
        for (int node = 0; node < numbers.nodeCount(); node++) {
            run.pollAt(node);
            BigInteger units = numbers.units(node);
            total = total.add(units);
            squares = squares.add(units.pow(2));
        }
        // Both the mean and the deviation are multiplied by the count, so that only the square root is rounded.
        BigDecimal count = BigDecimal.valueOf(Math.max(1, numbers.presentCount()));
        BigDecimal deviation = count.multiply(new BigDecimal(squares))
                .subtract(new BigDecimal(total.pow(2)))
                .sqrt(DIGITS);
        BigDecimal centre = new BigDecimal(total).multiply(numbers.unit());
        BigDecimal reach = deviation.multiply(measure.tolerance()).multiply(numbers.unit());
        return new Ends(nextFloat(centre.subtract(reach), count, false), nextFloat(centre.add(reach), count, true));
    }

    /**
     * One end of a sum's window, rounded outward to a float. From 2^53 on floats skip integers, so a sum of integers
     * then ends at the last integer within the window.
     */
    private static BigDecimal endOfSum(BigDecimal numerator, BigDecimal denominator, boolean isUpper, boolean isWhole) {
        BigDecimal end = nextFloat(numerator, denominator, isUpper);
        return isWhole && end.doubleValue() >= 0x1p53
                ? numerator.divide(denominator, 0, isUpper ? RoundingMode.FLOOR : RoundingMode.CEILING)
                : end;
    }

    /** The nearest float at or above a fraction if {@code upward}, and else at or below it. It is never infinite. */
    private static BigDecimal nextFloat(BigDecimal numerator, BigDecimal denominator, boolean upward) {
        if (!upward) {
            return nextFloat(numerator.negate(), denominator, true).negate();
        }
        double end = Math.max(
                -Double.MAX_VALUE, numerator.divide(denominator, DIGITS).doubleValue());
        while (end < Double.MAX_VALUE
                && new BigDecimal(end).multiply(denominator).compareTo(numerator) < 0) {
            end = Math.nextUp(end);
        }
        return new BigDecimal(Math.min(end, Double.MAX_VALUE));
    }
}
