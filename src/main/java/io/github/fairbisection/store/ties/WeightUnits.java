package io.github.fairbisection.store.ties;

import static io.github.fairbisection.check.input.StoredWeight.MAX_TOTAL;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored weights into the whole units that the solvers count in, and back.
 *
 * <p>The unit is the greatest common divisor of the weights, floats too, and then nothing is lost. If the weights would
 * sum to more than 2^62 such units, the unit is the least power of two that fits, and weights are rounded down. No cut
 * then weighs less in the store than in units, so lower bounds and proofs that no split exists still hold.
 */
public final class WeightUnits {
    private static final int TOTAL_BITS = 62;

    private final boolean hasFloats;
    private final long oddFactor;
    private final int exponent;
    private final BigDecimal unit;
    private final boolean exact;

    private WeightUnits(boolean hasFloats, long oddFactor, int exponent, boolean exact) {
        this.hasFloats = hasFloats;
        this.oddFactor = oddFactor;
        this.exponent = exponent;
        this.unit = StoredWeight.powerOfTwo(exponent).multiply(BigDecimal.valueOf(oddFactor));
        this.exact = exact;
    }

    /**
     * Finds the unit that relationships and items share. An item's weight counts towards the total once for each side
     * past the first that its members can reach.
     */
    public static WeightUnits of(List<Relationships> lists, SharedItems items, int sides, Run run) {
        boolean hasFloats = lists.stream().anyMatch(Relationships::hasFloats) || items.hasFloats();
        Divisor divisor = new Divisor();
        lists.forEach(list -> divisor.add(list.weights(), list.count(), run));
        divisor.add(items.weights(), items.count(), run);
        if (divisor.oddFactor == 0) {
            return new WeightUnits(hasFloats, 1, 0, true);
        }
        BigDecimal total = largestCut(lists, items, sides, run);
        WeightUnits whole = new WeightUnits(hasFloats, divisor.oddFactor, divisor.exponent, true);
        if (total.compareTo(whole.unit.multiply(MAX_TOTAL)) <= 0) {
            return whole;
        }
        int bits = total.multiply(StoredWeight.powerOfTwo(-divisor.exponent))
                .toBigInteger()
                .bitLength();
        return new WeightUnits(hasFloats, 1, divisor.exponent + bits - TOTAL_BITS, false);
    }

    /** The most that the weights can add up to in a cut. Refuses the call if that is more than 2^62. */
    public static BigDecimal largestCut(List<Relationships> lists, SharedItems items, int sides, Run run) {
        BigDecimal total =
                lists.stream().map(list -> list.totalWeight(run)).reduce(items.largestCut(sides, run), BigDecimal::add);
        if (total.compareTo(MAX_TOTAL) > 0) {
            throw CallException.argument("With the items of `via` on " + sides
                    + " sides, the weights could add up to a cut of more than 2^62. Divide them by a constant.");
        }
        return total;
    }

    /** Whether every weight is a whole number of units. */
    public boolean isExact() {
        return exact;
    }

    /** What a number of units weighs, exactly. */
    public BigDecimal weight(long units) {
        return unit.multiply(BigDecimal.valueOf(units));
    }

    /** What a number of units weighs, as a result shows it: an integer, or a float if any weight is one. */
    public Number report(long units) {
        return StoredWeight.report(weight(units).min(MAX_TOTAL), hasFloats);
    }

    /** As {@link #report}, but never rounded up, so that it remains a lower bound. */
    public Number reportBound(long units) {
        Number nearest = report(units);
        return nearest instanceof Double real && new BigDecimal(real).compareTo(weight(units)) > 0
                ? (Number) Math.nextDown(real)
                : nearest;
    }

    /**
     * The largest cut in units that is reported as no more than {@code maxCut}. A float cut is rounded when it is
     * reported, so the limit lies up to half an ulp above {@code maxCut}. A reported cut that is passed back as {@code
     * maxCut} then admits its own split.
     */
    public long limit(Number maxCut) {
        double real = maxCut.doubleValue();
        if (Double.isInfinite(real)) {
            return Problem.NO_MAX_CUT;
        }
        BigDecimal most = StoredWeight.exactly(maxCut);
        if (hasFloats) {
            most = new BigDecimal(real).add(new BigDecimal(Math.ulp(real)).multiply(StoredWeight.powerOfTwo(-1)));
        }
        BigDecimal units = most.divide(unit, 0, RoundingMode.FLOOR);
        if (units.compareTo(MAX_TOTAL) >= 0) {
            return Problem.NO_MAX_CUT;
        }
        long limit = units.longValueExact();
        return hasFloats && weight(limit).doubleValue() > real ? limit - 1 : limit;
    }

    /**
     * Converts the first {@code count} stored weights to units. Null stands for 1 each, in the argument and in the
     * result. It may return its argument.
     */
    public long @Nullable [] toUnits(long @Nullable [] stored, int count, Run run) {
        if (count == 0 || (isOne() && (stored == null || !hasFloats))) {
            return stored;
        }
        long[] units = new long[count];
        for (int i = 0; i < count; i++) {
            run.pollAt(i);
            long weight = stored == null ? 1 : stored[i];
            long mantissa = StoredWeight.mantissa(weight) / oddFactor;
            int shift = StoredWeight.exponent(weight) - exponent;
            units[i] = shift >= 0 ? mantissa << shift : mantissa >> Math.min(-shift, Long.SIZE - 1);
        }
        return units;
    }

    boolean isOne() {
        return oddFactor == 1 && exponent == 0;
    }

    /** The greatest common divisor so far, as {@code oddFactor * 2^exponent}; the factor is 0 before any weight. */
    private static final class Divisor {
        private long oddFactor;
        private int exponent = Integer.MAX_VALUE;

        void add(long @Nullable [] weights, int count, Run run) {
            for (int i = 0; i < (weights == null ? Math.min(1, count) : count); i++) {
                run.pollAt(i);
                long weight = weights == null ? 1 : weights[i];
                long mantissa = StoredWeight.mantissa(weight);
                if (mantissa != 0) {
                    int zeros = Long.numberOfTrailingZeros(mantissa);
                    oddFactor = oddFactor == 1 ? 1 : gcd(mantissa >> zeros, oddFactor);
                    exponent = Math.min(exponent, StoredWeight.exponent(weight) + zeros);
                }
            }
        }
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
