package io.github.fairbisection.check.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;

/** A number for each node that has one, with nothing lost. All are whole multiples of one power of two, the unit. */
public final class Numbers {
    private final long[] magnitudes;
    private final BitSet present = new BitSet();
    private final BitSet negative = new BitSet();
    private int exponent;
    private boolean hasFloats;

    public Numbers(int nodeCount) {
        this.magnitudes = new long[nodeCount];
    }

    /** The memory that the numbers of so many nodes hold. */
    public static long bytes(long nodes) {
        return (Long.BYTES + 1) * nodes;
    }

    /** Gives a node an integer or a finite float. */
    public void set(int node, Number value) {
        boolean isFloat = value instanceof Double || value instanceof Float;
        long magnitude = StoredWeight.ofAbsolute(value);
        long mantissa = StoredWeight.mantissa(magnitude);
        if (mantissa != 0) {
            exponent = Math.min(exponent, StoredWeight.exponent(magnitude) + Long.numberOfTrailingZeros(mantissa));
        }
        magnitudes[node] = magnitude;
        hasFloats |= isFloat;
        present.set(node);
        negative.set(node, value.doubleValue() < 0);
    }

    public int nodeCount() {
        return magnitudes.length;
    }

    public boolean has(int node) {
        return present.get(node);
    }

    /** How many nodes have a number. */
    public int presentCount() {
        return present.cardinality();
    }

    /** The node's number in units; 0 if it has none. */
    public BigInteger units(int node) {
        long mantissa = StoredWeight.mantissa(magnitudes[node]);
        return BigInteger.valueOf(negative.get(node) ? -mantissa : mantissa)
                .shiftLeft(StoredWeight.exponent(magnitudes[node]) - exponent);
    }

    public BigDecimal unit() {
        return StoredWeight.powerOfTwo(exponent);
    }

    /** The exact sum of the absolute values. */
    public BigDecimal absoluteSum() {
        ExactSum sum = new ExactSum();
        for (long magnitude : magnitudes) {
            sum.add(magnitude);
        }
        return sum.value();
    }

    public boolean hasFloats() {
        return hasFloats;
    }
}
