package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.conflict.CompleteSearch;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A proof that there is no split, beside a split, is a fault and never a status. The false proofs are planted. */
class DisagreementTest {
    private static final Run RUN = Run.unlimited(1);
    private static final Problem PATH =
            Problems.bisection(Graph.of(4, new int[] {0, 1, 2}, new int[] {1, 2, 3}, null), Groups.none(4));
    private static final int[] FAIR = {0, 0, 1, 1};

    @Test
    void aSplitBelowAProvenBound() {
        Proof proof = new Proof(PATH);
        proof.raiseLowerBound(2);

        assertThatExceptionOfType(Fault.class).isThrownBy(() -> proof.offer(Split.of(PATH, FAIR)));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, Problem.NO_MAX_CUT})
    void aFairSplitBeforeOrAfterAProofByFlow(long maxCut) {
        Feasibility before = feasibility(maxCut);
        before.offer(FAIR);
        Feasibility after = feasibility(maxCut);
        after.refuteByFlow();

        assertThatExceptionOfType(Fault.class).isThrownBy(before::refuteByFlow);
        assertThatExceptionOfType(Fault.class).isThrownBy(() -> after.offer(FAIR));
    }

    @Test
    void aFairSplitThatTurnsUpWhileAConflictIsGrown() {
        CompleteSearch search = new CompleteSearch(PATH, new Proof(PATH), RUN);
        search.startFrom(new int[4]);

        assertThatExceptionOfType(Fault.class)
                .isThrownBy(() -> search.conflict(RUN, 1_000_000))
                .withMessageContaining("fault in Fair Bisection");
    }

    private static Feasibility feasibility(long maxCut) {
        Problem problem = Problems.withMaxCut(PATH, maxCut);
        return new Feasibility(problem, Options.of(Method.AUTO, Effort.FAST, 0), new Proof(problem), RUN);
    }
}
