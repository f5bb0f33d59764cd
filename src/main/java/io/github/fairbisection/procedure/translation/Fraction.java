package io.github.fairbisection.procedure.translation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A fraction of integers. Its denominator is positive, except in the 1 / 0 that starts a continued fraction. */
record Fraction(BigInteger numerator, BigInteger denominator) {
    /**
     * The least fraction that is at least {@code a / b} and has a denominator of at most n. No mean of up to n integers
     * is at least {@code a / b} yet below the result, so both are the same lower bound on a mean, in far fewer digits.
     *
     * <p>The result comes from the continued fraction of {@code a / b}. It is the last convergent whose denominator
     * fits, or the last semiconvergent after that one, whichever lies above {@code a / b}. It takes O(log n) steps.
     */
    static Fraction leastFrom(BigDecimal a, BigDecimal b, int n) {
        BigInteger most = BigInteger.valueOf(n);
        Fraction before = new Fraction(BigInteger.ZERO, BigInteger.ONE);
        Fraction last = new Fraction(BigInteger.ONE, BigInteger.ZERO);
        boolean lastIsAbove = true;
        BigDecimal dividend = a;
        BigDecimal divisor = b;
        while (divisor.signum() != 0) {
            BigDecimal term = dividend.divide(divisor, 0, RoundingMode.FLOOR);
            Fraction next = before.mediant(term.toBigIntegerExact(), last);
            if (next.denominator.compareTo(most) > 0) {
                BigInteger times = most.subtract(before.denominator).divide(last.denominator);
                return lastIsAbove ? last : before.mediant(times, last);
            }
            BigDecimal remainder = dividend.subtract(term.multiply(divisor));
            dividend = divisor;
            divisor = remainder;
            before = last;
            last = next;
            lastIsAbove = !lastIsAbove;
        }
        return last;
    }

    private Fraction mediant(BigInteger times, Fraction other) {
        return new Fraction(
                numerator.add(times.multiply(other.numerator)), denominator.add(times.multiply(other.denominator)));
    }
}
