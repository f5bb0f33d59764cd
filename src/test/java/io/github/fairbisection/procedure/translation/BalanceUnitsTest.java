package io.github.fairbisection.procedure.translation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.check.MeasureCheck;
import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BalanceUnitsTest {
    private final Run run = Run.unlimited(1);
    private final SplittableRandom random = new SplittableRandom(0);

    /** Every subset of the nodes is tried as side 0. */
    @Test
    void aSideWithinTheBalancesIsFairAndAFairOneIsWithinTheirSlack() {
        int rounded = 0;
        int fairSides = 0;
        for (int round = 0; round < 1500; round++) {
            Kind kind = random.nextBoolean() ? Kind.SUM : Kind.MEAN;
            int form = random.nextInt(5);
            Number[] values = new Number[1 + random.nextInt(7)];
            Numbers numbers = new Numbers(values.length);
            for (int node = 0; node < values.length; node++) {
                if (random.nextInt(8) > 0) {
                    values[node] = value(form, kind == Kind.MEAN && random.nextBoolean() ? -1 : 1);
                    numbers.set(node, values[node]);
                }
            }
            Shares shares = Shares.of(1, 1 + random.nextInt(2));
            Measure measure = new Measure("key", kind, "x", numbers, BigDecimal.valueOf(random.nextInt(4), 1), null);
            MeasureCheck.Window window =
                    new MeasureCheck(measure).windows(shares, run).get(0);
            List<Balance> balances = BalanceUnits.of(measure, shares, run);
            NumberWindows.Ends ends = kind == Kind.MEAN
                    ? NumberWindows.ofMean(measure, run)
                    : NumberWindows.ofSum(measure, shares, run).get(0);
            assertThat(ends.min()).isEqualByComparingTo(StoredWeight.exactly(window.min()));
            assertThat(ends.max().min(StoredWeight.MAX_TOTAL))
                    .isEqualByComparingTo(StoredWeight.exactly(window.max()).min(StoredWeight.MAX_TOTAL));
            for (Balance balance : balances) {
                assertThat(Arrays.stream(balance.amounts()).map(Math::abs).reduce(0, Math::addExact))
                        .isLessThanOrEqualTo(1L << 62);
                assertThat(form > 1 || balance.slack() == 0).isTrue();
                rounded += balance.slack() > 0 ? 1 : 0;
            }
            for (int subset = 0; subset < 1 << values.length; subset++) {
                int mask = subset;
                int[] side = IntStream.range(0, values.length)
                        .filter(node -> (mask >> node & 1) == 1)
                        .toArray();
                boolean fair = isFair(side, values, kind, window);
                fairSides += fair ? 1 : 0;
                assertThat(balances.stream().allMatch(balance -> holds(balance, side, fair ? balance.slack() : 0)))
                        .as("round %d, subset %d", round, subset)
                        .isEqualTo(fair);
            }
        }
        assertThat(rounded).isGreaterThan(200);
        assertThat(fairSides).isGreaterThan(2000);
    }

    @Test
    void theFractionIsTheLeastWithASmallDenominator() {
        for (int round = 0; round < 5000; round++) {
            long a = random.nextInt(-300, 300);
            long b = random.nextInt(1, 100);
            int most = random.nextInt(1, 20);
            double least = IntStream.rangeClosed(1, most)
                    .mapToDouble(q -> (double) -Math.floorDiv(-a * q, b) / q)
                    .min()
                    .orElseThrow();
            Fraction found = Fraction.leastFrom(BigDecimal.valueOf(a), BigDecimal.valueOf(b), most);
            assertThat(found.denominator()).isBetween(BigInteger.ONE, BigInteger.valueOf(most));
            assertThat(found.numerator().doubleValue() / found.denominator().doubleValue())
                    .isEqualTo(least);
        }
    }

    /** The first two forms need no rounding. */
    private Number value(int form, int sign) {
        return switch (form) {
            case 0 -> (Number) (sign * 6L * random.nextInt(5));
            case 1 -> (Number) (sign * 0.1);
            case 2 -> (Number) (sign * random.nextLong(1L << 59));
            case 3 -> (Number) (random.nextInt(4) == 0 ? sign * 1e12 : random.nextInt(4) / 10.0);
            default -> (Number) Math.scalb(sign * random.nextDouble(), -random.nextInt(200));
        };
    }

    private static boolean isFair(int[] side, Number[] values, Kind kind, MeasureCheck.Window window) {
        List<BigDecimal> present = Arrays.stream(side)
                .filter(node -> values[node] != null)
                .mapToObj(node -> StoredWeight.exactly(values[node]))
                .toList();
        BigDecimal sum = present.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal count = BigDecimal.valueOf(kind == Kind.MEAN ? present.size() : 1);
        return sum.compareTo(StoredWeight.exactly(window.min()).multiply(count)) >= 0
                && sum.compareTo(StoredWeight.exactly(window.max()).multiply(count)) <= 0;
    }

    private static boolean holds(Balance balance, int[] side, long slack) {
        long sum =
                Arrays.stream(side).mapToLong(node -> balance.amounts()[node]).sum();
        return sum >= balance.min()[0] - slack && sum <= balance.max()[0] + slack;
    }
}
