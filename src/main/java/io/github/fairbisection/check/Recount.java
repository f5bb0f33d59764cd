package io.github.fairbisection.check;

import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is true of a split, whatever made it: its counts, sums and cut, and each window and rule that it violates.
 *
 * @param sides each node's side, or a negative number for none. The windows are those of the nodes that have one.
 * @param moved the nodes that left their seeded side; null without a seed
 */
public record Recount(
        int[] sides,
        Tally tally,
        CountWindows windows,
        SideStats stats,
        Burden burden,
        List<Measure.Result> balances,
        @Nullable Long moved,
        int unassigned,
        Violations violations) {
    /** Counts everything anew. The memory stays reserved until the call ends. */
    public static Recount of(int[] sides, Requirements requirements, Network network, Run run) {
        int sideCount = requirements.sides();
        if (sides.length != network.nodeCount() || Arrays.stream(sides).anyMatch(side -> side >= sideCount)) {
            throw fault("it has other nodes or sides than the call");
        }
        Violations violations = new Violations();
        Tally tally = new Tally(requirements.groups(), sides, sideCount, run);
        CountWindows windows = new CountWindows(requirements.counts(), run.reserve(0));
        tally.check(windows, violations, run);
        List<Measure.Result> balances = new ArrayList<>();
        for (Measure measure : requirements.measures()) {
            balances.add(measure.check(sides, requirements.shares(), balances.size(), violations, run));
        }
        SideStats stats = new SideStats(sides, sideCount, network, run);
        Burden burden = new Burden(sides, requirements, network.items(), stats, run);
        RuleCheck rules = new RuleCheck(sides, violations, run);
        rules.check(requirements.conditions(), stats, network.items());
        Number cut = network.report(stats.cut());
        Number maxCut = requirements.maxCut();
        if (maxCut != null && exceeds(cut, maxCut)) {
            violations.add(new Violation(Kind.MAX_CUT, Violation.NONE, Violation.NONE, cut, 0L, maxCut, new int[0]));
        }
        int[] seeds = requirements.conditions().seeds();
        Long moved = seeds == null ? null : rules.strayedFrom(seeds).count();
        int unassigned = sides.length - tally.size(requirements.groups().count());
        return new Recount(sides, tally, windows, stats, burden, balances, moved, unassigned, violations);
    }

    /** The nodes that would have too few neighbours on their side if only relationships made neighbours. */
    public long shortOfNeighboursWithoutItems(Conditions conditions, Run run) {
        Violations without = new Violations();
        new RuleCheck(sides, without, run).checkNeighbours(conditions, SharedItems.NONE);
        return without.count();
    }

    /** Whether every node has a side, and nothing is violated. */
    public boolean isFair() {
        return unassigned == 0 && violations.count() == 0;
    }

    /**
     * Throws unless a solver's split may reach the user.
     *
     * @param widened whether it may miss windows
     */
    public void requireValid(boolean widened) {
        if (unassigned > 0 || violations.hasAny(kind -> kind.isRule() || (kind.isWindow() && !widened))) {
            throw fault("it leaves a node out, moves a pinned node, breaks a rule or misses a window");
        }
    }

    /** The error for a result that failed its check, for the given reason. */
    public static IllegalStateException fault(String reason) {
        return new IllegalStateException("The result was withheld, because " + reason
                + ". This is a fault in Fair Bisection: please report it, and try another randomSeed or method.");
    }

    private static boolean exceeds(Number cut, Number limit) {
        if (cut instanceof Long whole && limit instanceof Long most) {
            return whole > most;
        }
        return cut.doubleValue() > limit.doubleValue();
    }
}
