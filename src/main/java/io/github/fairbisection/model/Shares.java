package io.github.fairbisection.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Each side's share as an exact fraction: its part over the sum of the parts. */
public final class Shares {
    private final List<BigDecimal> parts;
    private final BigDecimal sum;

    /** Takes one positive number for each side. */
    public Shares(List<BigDecimal> parts) {
        this.parts = List.copyOf(parts);
        this.sum = parts.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public static Shares equal(int sides) {
        return new Shares(Collections.nCopies(sides, BigDecimal.ONE));
    }

    public static Shares of(long... parts) {
        return new Shares(Arrays.stream(parts).mapToObj(BigDecimal::valueOf).toList());
    }

    public int sides() {
        return parts.size();
    }

    public BigDecimal part(int side) {
        return parts.get(side);
    }

    public boolean areEqual() {
        return parts.stream().allMatch(part -> part.compareTo(parts.get(0)) == 0);
    }

    public BigDecimal sum() {
        return sum;
    }

    /** A side's share as a double. It is rounded, so it may guide the search but must not define a window. */
    public double fraction(int side) {
        return parts.get(side).divide(sum, MathContext.DECIMAL64).doubleValue();
    }
}
