package io.github.fairbisection.proof;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.run.Fault;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a problem so far: the best split, and the bounds that are proven. Solvers add to it as they go,
 * so a limit that ends one of them loses nothing.
 *
 * <p>A split is never refused in silence, since its prover would go on to rule out all that is cheaper, and a worse
 * split would pass for the best. A split that is no answer is an error, unless it is offered to {@link #boundsOnly}.
 */
public final class Proof {
    /** The best split and the bounds, which a proof shares with its {@link #boundsOnly} views. */
    private static final class Known {
        @Nullable
        Split best;

        long lowerBound;
        long exactBound;
    }

    private final Problem problem;
    private final Known known;
    private final boolean takesSplits;

    /**
     * No cut above this is worth looking for. In a view from {@link #boundsOnly}, each offered split lowers it to the
     * split's cut less 1.
     */
    private long largestCut;

    public Proof(Problem problem) {
        this(problem, new Known(), true, Math.min(problem.maxCut(), problem.largestCut()));
    }

    private Proof(Problem problem, Known known, boolean takesSplits, long largestCut) {
        this.problem = problem;
        this.known = known;
        this.takesSplits = takesSplits;
        this.largestCut = largestCut;
    }

    /**
     * A view for a prover that solves a relaxation of the problem. Its bounds count for the whole. Its splits do not:
     * each only lowers the view's ceiling, past which the view proves nothing. So the view is complete once the
     * relaxation has no more to give.
     */
    public Proof boundsOnly() {
        return new Proof(problem, known, false, largestCut);
    }

    /** Takes a fair split that obeys the pins and the rules, and keeps it if it is an answer and the best so far. */
    public void offer(@Nullable Split split) {
        if (split == null || split.cut() > ceiling()) {
            return;
        }
        if (!takesSplits) {
            largestCut = split.cut() - 1;
        } else if (!problem.admits(split.sides())) {
            throw new Fault("a solver offered a split that is not fair or breaks a rule");
        } else if (split.cut() < known.lowerBound) {
            throw Fault.ofProof();
        } else {
            assert split.cut() == problem.cut(split.sides());
            known.best = split;
        }
    }

    /** Notes that no fair split cuts less, among those within the ceiling. */
    public void raiseLowerBound(long bound) {
        known.lowerBound = Math.max(known.lowerBound, Math.min(bound, ceiling() + 1));
        raiseExactBound(bound);
    }

    /**
     * Notes that no split that is fair at {@code epsilon: 0}, among those within the ceiling, cuts less than the bound.
     */
    public void raiseExactBound(long bound) {
        known.exactBound = Math.max(known.exactBound, Math.min(bound, ceiling() + 1));
    }

    /** Notes that no fair split is within the ceiling. */
    public void complete() {
        raiseLowerBound(ceiling() + 1);
    }

    public @Nullable Split best() {
        return known.best;
    }

    /** The largest cut that is still worth looking for. */
    public long ceiling() {
        return known.best == null ? largestCut : Math.min(largestCut, known.best.cut() - 1);
    }

    public long lowerBound() {
        return known.lowerBound;
    }

    public long exactBound() {
        return known.exactBound;
    }

    /** Whether the best split is optimal or, if there is none, no fair split exists. */
    public boolean isComplete() {
        return known.lowerBound > ceiling();
    }

    /** As {@link #isComplete}, against the splits that are fair at {@code epsilon: 0} alone: the paper's guarantee. */
    public boolean isCertified() {
        return known.exactBound > ceiling();
    }
}
