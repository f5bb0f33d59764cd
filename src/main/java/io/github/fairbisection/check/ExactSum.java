package io.github.fairbisection.check;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Adds up to 2^31 {@link StoredWeight}s without rounding, so that their order does not matter. It keeps a sum for each
 * exponent, in two halves that cannot overflow; an addition takes constant time.
 */
final class ExactSum {
    private static final int EXPONENTS = 2048;

    private final long[] high = new long[EXPONENTS];
    private final long[] low = new long[EXPONENTS];

    void add(long weight) {
        long mantissa = StoredWeight.mantissa(weight);
        int slot = StoredWeight.exponent(weight) - StoredWeight.MIN_EXPONENT;
        high[slot] += mantissa >>> Integer.SIZE;
        low[slot] += mantissa & 0xFFFF_FFFFL;
    }

    BigDecimal value() {
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = 0; slot < EXPONENTS; slot++) {
            if (high[slot] != 0 || low[slot] != 0) {
                BigInteger mantissa =
                        BigInteger.valueOf(high[slot]).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(low[slot]));
                sum = sum.add(
                        new BigDecimal(mantissa).multiply(StoredWeight.powerOfTwo(slot + StoredWeight.MIN_EXPONENT)));
            }
        }
        return sum;
    }
}
