package io.github.fairbisection.proof.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.sdp.LowRankSdp.Settings;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomProblems;
import io.github.fairbisection.testing.Sweep;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateTest {
    private final Budget budget = Budget.unlimited(Run.unlimited(1));

    /** The claim that the cut exceeds the minimum is the nearest false one. It is tried from the first step on. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void neverProvesTooMuchAndOftenProvesAll(boolean simplex, boolean randomised) {
        int tried = 0;
        int tight = 0;
        for (int seed = 0; seed < Sweep.cases(250); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int sides = simplex ? 3 + seed % 2 : 2 + seed % 3 / 2;
            Problem problem =
                    Problems.withMaxCut(RandomProblems.any(random, 2 + random.nextInt(8), sides), Problem.NO_MAX_CUT);
            OptionalLong minimum = BruteForce.minimum(problem);
            PinnedSplit split = new PinnedSplit(problem, budget);
            if (minimum.isEmpty() || split.freeCount(problem.windows().all()) == 0) {
                continue;
            }
            Relaxation relaxation = relax(split, simplex, random);
            Certificate.Test test = Certificate::provesByFactor;
            if (randomised) {
                relaxation.capPrices(100);
                test = (sdp, claim, allowed) -> Certificate.provesAtRandom(sdp, claim, random, allowed);
            }
            for (int step = 0; step < 60; step++) {
                if (!randomised || step % 10 == 0) {
                    assertThat(relaxation.prove(minimum.getAsLong(), test, budget))
                            .as("seed %d", seed)
                            .isFalse();
                }
                relaxation.step(budget);
            }
            tried++;
            tight += relaxation.prove(minimum.getAsLong() - 1, test, budget) ? 1 : 0;
        }
        assertThat(tight).isGreaterThan(tried / (simplex ? 4 : 2));
    }

    private Relaxation relax(PartialSplit split, boolean simplex, SplittableRandom random) {
        int nodes = split.problem().nodeCount();
        int[] free = IntStream.range(0, nodes).filter(split::isFree).toArray();
        Remainder rest = new Remainder(split, free, new int[nodes], Long.MAX_VALUE, budget);
        return simplex
                ? Relaxation.ofSimplex(split, rest, random.nextInt(3), Settings.converging(8), random, budget)
                : Relaxation.ofSides(split, rest, Settings.BRANCH, null, random, budget);
    }
}
