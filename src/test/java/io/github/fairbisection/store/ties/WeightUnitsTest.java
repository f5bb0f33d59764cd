package io.github.fairbisection.store.ties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WeightUnitsTest {
    private final Run run = Run.unlimited(1);

    @Test
    void unitsNeverWeighMoreThanWhatIsStored() {
        SplittableRandom random = new SplittableRandom(0);
        int exact = 0;
        for (int round = 0; round < 1000; round++) {
            int spread = 1 + random.nextInt(round % 10 == 0 ? 1100 : 20);
            double[] stored = random.doubles(1 + random.nextInt(20))
                    .map(weight -> Math.scalb(weight, 20 - random.nextInt(spread)))
                    .toArray();
            Relationships relationships = floats(stored);
            WeightUnits units = units(relationships);
            long[] counted = units.toUnits(relationships.weights(), stored.length, run);
            BigDecimal total = BigDecimal.ZERO;
            for (int i = 0; i < stored.length; i++) {
                BigDecimal weight = new BigDecimal(stored[i]);
                total = total.add(weight);
                assertThat(units.weight(counted[i])).isLessThanOrEqualTo(weight);
                assertThat(units.weight(counted[i] + 1)).isGreaterThan(weight);
            }
            long sum = Arrays.stream(counted).reduce(0, Math::addExact);
            assertThat(sum).isLessThanOrEqualTo(1L << 62);
            assertThat(relationships.totalWeight(run)).isEqualByComparingTo(total);
            assertThat(units.weight(sum).compareTo(total) == 0).isEqualTo(units.isExact());
            assertThat(new BigDecimal(units.reportBound(sum).doubleValue())).isLessThanOrEqualTo(total);
            assertThat(units.limit(units.report(sum))).isGreaterThanOrEqualTo(sum);
            assertThat(units.limit(Math.nextDown(units.report(sum).doubleValue())))
                    .isLessThan(sum);
            exact += units.isExact() ? 1 : 0;
        }
        assertThat(exact).isBetween(100, 900);
    }

    @Test
    void theUnitIsTheGreatestCommonDivisor() {
        Relationships small = floats(0.001, 0.002, 0, 0.001);
        assertThat(units(small).toUnits(small.weights(), 4, run)).containsExactly(1, 2, 0, 1);
        long[] large = {300, 450};
        WeightUnits units = units(new Relationships(2, new int[2], new int[2], large, false));
        assertThat(units.toUnits(large, 2, run)).containsExactly(2, 3);
        assertThat(units.limit(449.9)).isEqualTo(2);
        assertThat(units.limit(Double.POSITIVE_INFINITY)).isEqualTo(Problem.NO_MAX_CUT);
    }

    private WeightUnits units(Relationships relationships) {
        return WeightUnits.of(List.of(relationships), SharedItems.NONE, 2, run);
    }

    private static Relationships floats(double... weights) {
        int count = weights.length;
        return new Relationships(
                count,
                new int[count],
                new int[count],
                Arrays.stream(weights).mapToLong(StoredWeight::ofAbsolute).toArray(),
                true);
    }
}
