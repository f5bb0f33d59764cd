package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.feasibility.FlowRepair;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.rules.PreviousSides;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The best split that a {@link Search} has found so far, fair or not. Splits rank as {@link Candidate#BEST_FIRST} says,
 * except that a fair one within {@code maxCut} beats any other. That matters under a seed, where the split that ranks
 * higher may cut more.
 */
final class Incumbent {
    /** Where a split came from. */
    enum Source {
        /** From cycles that knew all of the problem. */
        CYCLES,
        /** From cycles that ignored the seed. */
        RIVAL,
        OTHER
    }

    private RootLevel root;
    private @Nullable Candidate split;
    private Source source = Source.OTHER;
    private boolean isAdmitted;
    private double shownScore = Double.POSITIVE_INFINITY;

    Incumbent(RootLevel root) {
        this.root = root;
    }

    RootLevel root() {
        return root;
    }

    Level level() {
        return root.level();
    }

    /** The split of the root level. If time was up before any was found, the nodes are dealt to the sides. */
    Candidate split() {
        if (split == null) {
            offer(FlowRepair.deal(root.problem(), level().run()));
        }
        return Objects.requireNonNull(split);
    }

    /** The split of the user's nodes. Do not write to it. */
    int[] sides() {
        return root.expand(split().sides());
    }

    /** The problem itself judges this too, since the level cannot see a rule that is broken within one of its nodes. */
    boolean isFair() {
        return split().isFeasible() && isAdmitted;
    }

    boolean isFrom(Source other) {
        return source == other;
    }

    /** Takes a split of the root level, or none, and keeps it if it is better. The cycles win a tie, so that they do not run again. */
    void offer(@Nullable Candidate other, Source from) {
        if (other != null
                && (split == null || (from == Source.CYCLES ? !isBetter(split, other) : isBetter(other, split)))) {
            split = other;
            source = from;
            isAdmitted = other.isFeasible() && root.problem().admits(sides());
        }
    }

    /** Takes a split of the user's nodes. */
    void offer(int[] sides) {
        offer(Candidate.of(level(), root.reduce(sides)), Source.OTHER);
    }

    /** Takes a split that was made without the seed, and tries it also with the side numbers that match the seed best. */
    void offerRenumbered(@Nullable Candidate other, Source from) {
        PreviousSides seed = root.seed();
        if (other != null && seed != null) {
            offer(Candidate.of(level(), seed.renumber(other.sides())), from);
        }
        offer(other == null || seed == null ? other : Candidate.of(level(), other.sides()), from);
    }

    private boolean isBetter(Candidate one, Candidate other) {
        return isAnswer(one) == isAnswer(other) ? Candidate.BEST_FIRST.compare(one, other) < 0 : isAnswer(one);
    }

    private boolean isAnswer(Candidate candidate) {
        long most = root.problem().maxCut();
        return candidate.isFeasible() && (most == Problem.NO_MAX_CUT || root.cut(candidate) <= most);
    }

    /** Merges the ends of the uncut edges that are far heavier than the cut ones, for all later steps. */
    void contractHeavyEdges() {
        int[] sides = sides();
        root = root.withHeavyEdgesOf(sides);
        split = Candidate.of(level(), root.reduce(sides));
        shownScore = Double.POSITIVE_INFINITY;
    }

    /** Shows how far some cycles have come, and the cut of their best split if that is fair. */
    void show(double done, Level level, Candidate candidate) {
        if (level == level() && candidate.isFeasible() && candidate.score() < shownScore && done < 1) {
            shownScore = candidate.score();
            level.run().found(root.cut(candidate));
        }
        level.run().progress("searching", done);
    }
}
