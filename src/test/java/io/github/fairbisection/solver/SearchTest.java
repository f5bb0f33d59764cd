package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.RandomProblems;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SearchTest {
    @Test
    void findsAFairSplitJustWhereBruteForceDoes() {
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed);
            int sides = 2 + random.nextInt(3);
            Problem problem = RandomProblems.any(random, random.nextInt(sides == 2 ? 12 : 9), sides)
                    .withMaxCut(Problem.NO_MAX_CUT);
            OptionalLong minimum = BruteForce.minimum(problem);
            Search.Result result =
                    Search.run(problem, Options.of(Method.MULTILEVEL, Effort.FAST, seed), Run.unlimited(1));
            if (minimum.isPresent()) {
                assertThat(BruteForce.isFair(problem, result.split().sides()))
                        .as("seed %d", seed)
                        .isTrue();
                assertThat(result.split().cut())
                        .isEqualTo(problem.graph().cut(result.split().sides()));
            } else {
                assertThat(result.split()).as("seed %d", seed).isNull();
                assertThat(result.reasons()).isNotEmpty();
            }
        }
    }
}
