package io.github.fairbisection.procedure.translation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.RandomProblems;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The solvers' windows on counts and those of the check come from separate code, and must agree. */
class CountTranslationTest {
    private final SplittableRandom random = new SplittableRandom(0);
    private final Run run = Run.unlimited(1);

    @Test
    void theSolversAndTheCheckWorkOutTheSameWindows() {
        for (int round = 0; round < 3000; round++) {
            Groups groups = RandomProblems.groups(random, 1 + random.nextInt(90));
            Shares shares = Shares.of(random.longs(2 + random.nextInt(4), 1, 2 + random.nextInt(40))
                    .toArray());
            int[] targets = shares.sides() == 2 && random.nextBoolean() ? new int[groups.count()] : null;
            if (targets != null) {
                Arrays.setAll(targets, group -> random.nextInt(CountSettings.NO_TARGET, groups.size(group) + 1));
            }
            SizeLimits sizes =
                    random.nextInt(3) > 0 ? null : new SizeLimits(sizes(shares, groups), sizes(shares, groups));
            int least = random.nextInt(4);
            boolean isDropped = random.nextBoolean();
            BigDecimal epsilon = RandomProblems.epsilon(random).epsilon();
            CountSettings settings = new CountSettings(shares, epsilon, targets, sizes, least, isDropped);

            Counts counts = new CountTranslation(groups, settings, Quotas.NONE, run).counts();

            assertAgree(counts.windows(), groups, settings);
            assertAgree(
                    counts.exactWindows(),
                    groups,
                    new CountSettings(shares, BigDecimal.ZERO, targets, sizes, least, isDropped));
        }
    }

    @Test
    void minPerGroupLeavesAGroupASplitAndNeverNarrowsAWiderWindow() {
        for (int round = 0; round < 2000; round++) {
            Shares shares = Shares.of(random.longs(2 + random.nextInt(4), 1, 40).toArray());
            int least = 1 + random.nextInt(4);
            int size = least * shares.sides() + random.nextInt(40);

            CountWindow exact = windows(shares, BigDecimal.ZERO, least).ofGroup(0, size);
            CountWindow wide = windows(shares, new BigDecimal("0.2"), least).ofGroup(0, size);

            assertThat(size)
                    .isBetween(
                            Arrays.stream(exact.min()).sum(),
                            Arrays.stream(exact.max()).sum());
            for (int side = 0; side < shares.sides(); side++) {
                assertThat(wide.min()[side]).isBetween(least, exact.min()[side]);
                assertThat(exact.max()[side]).isBetween(exact.min()[side], wide.max()[side]);
            }
        }
    }

    @Test
    void theOtherWindowsGiveWayNoFurtherThanNeeded() {
        CountWindows windows = windows(Shares.of(45, 45, 5, 5), BigDecimal.ZERO, 2);

        assertThat(windows.ofGroup(0, 7).min()).containsExactly(3, 3, 0, 0);
        assertThat(windows.ofGroup(0, 10).min()).containsExactly(3, 3, 2, 2);
        assertThat(windows.ofGroup(0, 10).max()).containsExactly(5, 5, 2, 2);
        assertThat(windows.ofGroup(0, 100).min()).containsExactly(45, 45, 5, 5);
    }

    private void assertAgree(Windows ofSolvers, Groups groups, CountSettings settings) {
        CountWindows ofCheck = new CountWindows(settings, Quotas.NONE, run.reserve(0));
        for (int group = 0; group <= groups.count(); group++) {
            int size = groups.size(group);
            CountWindow window = group == groups.count() ? ofCheck.ofAll(size) : ofCheck.ofGroup(group, size);
            assertThat(ofSolvers.row(group).min()).isEqualTo(window.min());
            assertThat(ofSolvers.row(group).max()).isEqualTo(window.max());
        }
    }

    private List<Number> sizes(Shares shares, Groups groups) {
        return random.nextBoolean()
                ? null
                : random.ints(shares.sides(), 0, 2 * groups.nodeCount())
                        .mapToObj(twice -> (Number) (twice / 2.0))
                        .toList();
    }

    private CountWindows windows(Shares shares, BigDecimal epsilon, int minPerGroup) {
        return new CountWindows(
                new CountSettings(shares, epsilon, null, null, minPerGroup, false), Quotas.NONE, run.reserve(0));
    }
}
