package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.WindowPenalties;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The partition state and its penalties, each against a recomputation. */
class StateTest {
    private static final WindowPenalties.Stiffness STIFFNESS = new WindowPenalties.Stiffness(0.5, 0.1);

    @Test
    void aMoveCostsWhatTheGainCacheAndThePenaltiesForetold() {
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = RandomKeys.problem(random, random.nextInt(8, 30), random.nextInt(2, 5))
                    .with(Domains.NONE);
            Level level = Searches.level(problem, Run.unlimited(1));
            PartitionState state = new PartitionState(
                    level, random.ints(level.nodeCount(), 0, level.sides()).toArray());
            WindowPenalties penalties =
                    new WindowPenalties(state, new double[level.constraints().cellCount()], STIFFNESS);
            boolean hasAllRows =
                    level.constraints().cellCount() == level.constraints().count() * level.sides();
            for (int step = 0; step < 30; step++) {
                int node = random.nextInt(level.nodeCount());
                int from = state.side(node);
                int to = (from + random.nextInt(1, level.sides())) % level.sides();
                if (!state.allows(node, to)) {
                    continue;
                }
                double energy = penalties.update(2, 0.3) + penalties.cost(node, to);
                double back = -penalties.cost(node, to);
                long cut = state.cut() + state.gains().loss(node, to);
                state.move(node, to);
                penalties.move(node, from, to);
                double error = 1e-6 * (1 + Math.abs(energy) + Math.abs(back));
                assertThat(state.cut()).isEqualTo(cut);
                assertThat(penalties.cost(node, from)).isCloseTo(back, within(error));
                assertThat(!hasAllRows || Math.abs(penalties.update(2, 0) - energy) <= error)
                        .as("seed %d", seed)
                        .isTrue();
            }
            assertThat(state.verify()).isTrue();
        }
    }

    @Test
    void theRulesFollowEveryMoveAndAreBrokenOnlyIfBruteForceSaysSo() {
        int[] verdicts = new int[2];
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = RandomKeys.problem(random, random.nextInt(4, 10), random.nextInt(2, 4))
                    .with(Domains.NONE);
            Level level = Searches.level(problem, Run.unlimited(1));
            PartitionState state = new PartitionState(
                    level, random.ints(level.nodeCount(), 0, level.sides()).toArray());
            for (int step = 0; step < 30 && !level.rules().isEmpty(); step++) {
                int node = random.nextInt(level.nodeCount());
                int to = (state.side(node) + random.nextInt(1, level.sides())) % level.sides();
                if (state.allows(node, to)) {
                    state.move(node, to);
                }
                boolean broken = state.brokenRules() > 0;
                assertThat(state.verify()).isTrue();
                assertThat(broken && BruteForce.obeysRules(problem, state.sides()))
                        .as("seed %d", seed)
                        .isFalse();
                verdicts[broken ? 1 : 0]++;
            }
        }
        assertThat(Math.min(verdicts[0], verdicts[1])).isGreaterThan(200);
    }

    @Test
    void aWindowThatStaysMissedPullsHarderAndHarder() {
        Level level = Searches.level(Searches.even(Searches.edgeless(10), Problems.groups(10), 2), Run.unlimited(1));
        PartitionState state = new PartitionState(level, new int[] {0, 0, 0, 1, 1, 1, 1, 1, 1, 1});
        WindowPenalties penalties =
                new WindowPenalties(state, new double[level.constraints().cellCount()], STIFFNESS);
        penalties.update(1, 0);
        double first = penalties.cost(9, 0);
        assertThat(first).isNegative();
        assertThat(penalties.cost(0, 1)).isGreaterThan(-first);
        penalties.update(1, 0.5);
        assertThat(penalties.cost(9, 0)).isLessThan(first);
    }

    @Test
    void verifyNoticesAChangeBehindTheStatesBack() {
        Problem problem = Searches.communities(3);
        PartitionState state = new PartitionState(Searches.level(problem, Run.unlimited(1)), Searches.planted(problem));
        state.sides()[0] = 2;
        assertThatThrownBy(state::verify).hasMessageContaining("out of date");
    }
}
