package io.github.fairbisection.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The user's {@code epsilon}, and the formula that makes a window of it, in exact arithmetic. */
public record Tolerance(BigDecimal epsilon) {
    public static final Tolerance ZERO = new Tolerance(BigDecimal.ZERO);

    /** Reads the number as it was typed: 0.1 is one tenth. */
    public static Tolerance of(double epsilon) {
        return new Tolerance(BigDecimal.valueOf(epsilon));
    }

    /** The windows around each side's share of a group. */
    public Windows.Row around(int size, Shares shares) {
        int[] min = new int[shares.sides()];
        int[] max = new int[shares.sides()];
        for (int side = 0; side < min.length; side++) {
            if (side > 0 && shares.part(side).compareTo(shares.part(side - 1)) == 0) {
                min[side] = min[side - 1];
                max[side] = max[side - 1];
            } else {
                BigDecimal numerator = shares.part(side).multiply(BigDecimal.valueOf(size));
                min[side] = min(numerator, shares.sum());
                max[side] = max(numerator, shares.sum());
            }
        }
        return new Windows.Row(min, max);
    }

    /** The windows around whole targets for two sides. */
    Windows.Row around(int first, int second) {
        BigDecimal a = BigDecimal.valueOf(first);
        BigDecimal b = BigDecimal.valueOf(second);
        return new Windows.Row(
                new int[] {min(a, BigDecimal.ONE), min(b, BigDecimal.ONE)},
                new int[] {max(a, BigDecimal.ONE), max(b, BigDecimal.ONE)});
    }

    private int min(BigDecimal numerator, BigDecimal denominator) {
        return Math.min(
                round(numerator, denominator, RoundingMode.FLOOR),
                round(numerator.multiply(BigDecimal.ONE.subtract(epsilon)), denominator, RoundingMode.CEILING));
    }

    private int max(BigDecimal numerator, BigDecimal denominator) {
        return Math.max(
                round(numerator, denominator, RoundingMode.CEILING),
                round(numerator.multiply(BigDecimal.ONE.add(epsilon)), denominator, RoundingMode.FLOOR));
    }

    private static int round(BigDecimal numerator, BigDecimal denominator, RoundingMode mode) {
        return numerator.divide(denominator, 0, mode).intValueExact();
    }
}
