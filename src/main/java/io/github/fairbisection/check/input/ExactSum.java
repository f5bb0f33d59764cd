package io.github.fairbisection.check.input;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Sums at most 2^31 {@link StoredWeight}s without rounding, so that their order does not matter. It keeps a sum for
 * each exponent in the range that it has seen, in two halves that cannot overflow; an addition takes constant time.
 */
public final class ExactSum {
    private long[] halves = new long[2];
    private int leastExponent;

    public void add(long weight) {
        add(weight, 1);
    }

    /** Adds a weight several times. This counts as {@code times} of the 2^31 additions that are allowed. */
    public void add(long weight, int times) {
        long mantissa = StoredWeight.mantissa(weight);
        if (mantissa != 0) {
            int slot = slot(StoredWeight.exponent(weight));
            halves[slot] += times * (mantissa >>> Integer.SIZE);
            halves[slot + 1] += times * (mantissa & 0xFFFF_FFFFL);
        }
    }

    public BigDecimal value() {
        BigInteger sum = BigInteger.ZERO;
        for (int slot = halves.length - 2; slot >= 0; slot -= 2) {
            sum = sum.shiftLeft(1)
                    .add(BigInteger.valueOf(halves[slot]).shiftLeft(Integer.SIZE))
                    .add(BigInteger.valueOf(halves[slot + 1]));
        }
        return new BigDecimal(sum).multiply(StoredWeight.powerOfTwo(leastExponent));
    }

    private int slot(int exponent) {
        int slot = 2 * (exponent - leastExponent);
        if (slot >= 0 && slot < halves.length) {
            return slot;
        }
        int shift = Math.max(0, -slot);
        long[] wider = new long[Math.max(halves.length + shift, slot + 2)];
        System.arraycopy(halves, 0, wider, shift, halves.length);
        halves = wider;
        leastExponent = Math.min(leastExponent, exponent);
        return slot + shift;
    }
}
