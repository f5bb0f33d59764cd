package io.github.fairbisection.check.input;

import java.math.BigDecimal;

/**
 * A non-negative integer or float weight in one long, with nothing lost. An integer is itself, and a float is its bits
 * with the sign bit set. Either equals {@code mantissa * 2^exponent}.
 */
public final class StoredWeight {
    /** The most that the weights of a call, or the values of a sum, may add up to. */
    public static final BigDecimal MAX_TOTAL = BigDecimal.valueOf(1L << 62);

    /** The exponent of the smallest float. */
    private static final int MIN_EXPONENT = -1074;

    private static final int FRACTION_BITS = 52;
    private static final long IMPLIED_BIT = 1L << FRACTION_BITS;

    private StoredWeight() {}

    /** The absolute value of an integer or of a finite float. */
    public static long ofAbsolute(Number value) {
        // The absolute value of the least long is no long, but a float holds it exactly.
        return value instanceof Double || value instanceof Float || value.longValue() == Long.MIN_VALUE
                ? ofFloat(Math.abs(value.doubleValue()))
                : Math.abs(value.longValue());
    }

    private static long ofFloat(double weight) {
        return Double.doubleToRawLongBits(weight) | Long.MIN_VALUE;
    }

    public static boolean isFloat(long weight) {
        return weight < 0;
    }

    public static long mantissa(long weight) {
        if (!isFloat(weight)) {
            return weight;
        }
        long fraction = weight & (IMPLIED_BIT - 1);
        return biasedExponent(weight) == 0 ? fraction : fraction | IMPLIED_BIT;
    }

    public static int exponent(long weight) {
        return isFloat(weight) ? Math.max(biasedExponent(weight) - 1, 0) + MIN_EXPONENT : 0;
    }

    /** Exactly {@code 2^exponent}. */
    public static BigDecimal powerOfTwo(int exponent) {
        return exponent >= 0 ? BigDecimal.valueOf(2).pow(exponent) : new BigDecimal("0.5").pow(-exponent);
    }

    /** An exact sum as the user sees it: an integer, or the nearest float if any of its terms is one. */
    public static Number report(BigDecimal sum, boolean hasFloats) {
        return hasFloats ? (Number) sum.doubleValue() : (Number) sum.longValueExact();
    }

    /** The exact value of an integer or of a finite float. */
    public static BigDecimal exactly(Number number) {
        return number instanceof Double || number instanceof Float
                ? new BigDecimal(number.doubleValue())
                : BigDecimal.valueOf(number.longValue());
    }

    /** The weight as it was stored. */
    public static Number number(long weight) {
        return isFloat(weight) ? (Number) nearestFloat(weight) : (Number) weight;
    }

    public static double nearestFloat(long weight) {
        return isFloat(weight) ? Double.longBitsToDouble(weight & Long.MAX_VALUE) : (double) weight;
    }

    private static int biasedExponent(long weight) {
        return (int) ((weight & Long.MAX_VALUE) >>> FRACTION_BITS);
    }
}
