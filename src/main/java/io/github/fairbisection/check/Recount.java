package io.github.fairbisection.check;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts about a split, whatever made it: its counts, sums and cut, and each window and rule that it violates.
 *
 * @param sides each node's side, or a negative number for none. The windows count only nodes with a side.
 * @param moved the weight of the nodes that left their seeded side; null without a seed
 */
public record Recount(
        int[] sides,
        Tally tally,
        CountWindows windows,
        SideStats stats,
        Burden burden,
        List<MeasureCheck.Result> balances,
        @Nullable Long moved,
        int unassigned,
        Violations violations) {
    /** Counts everything anew. The memory stays reserved until the call ends. */
    public static Recount of(int[] sides, Requirements requirements, List<RuleJudge> rules, Network network, Run run) {
        int sideCount = requirements.sides();
        if (sides.length != network.nodeCount() || Arrays.stream(sides).anyMatch(side -> side >= sideCount)) {
            throw new Fault("it has other nodes or sides than the call");
        }
        Violations violations = new Violations();
        Tally tally = new Tally(requirements.groups(), sides, sideCount, run);
        Quotas quotas = requirements.quotas();
        CountWindows windows = new CountWindows(requirements.counts(), quotas, run.reserve(0));
        int all = requirements.groups().count();
        tally.check(
                Kind.COUNT,
                group -> group == all
                        ? windows.ofAll(tally.size(all))
                        : quotas.replaces(group) ? null : windows.ofGroup(group, tally.size(group)),
                violations,
                run);
        if (quotas.count() > 0) {
            Tally ofQuotas = new Tally(quotas.groups(), sides, sideCount, run);
            ofQuotas.check(
                    Kind.QUOTA,
                    group -> group == quotas.count() ? null : windows.ofQuota(group, ofQuotas.size(group)),
                    violations,
                    run);
        }
        List<MeasureCheck.Result> balances = new ArrayList<>();
        for (Measure measure : requirements.measures()) {
            balances.add(
                    new MeasureCheck(measure).check(sides, requirements.shares(), balances.size(), violations, run));
        }
        SideStats stats = new SideStats(sides, sideCount, network, requirements.neighbourhood(), run);
        Burden burden = new Burden(sides, requirements, stats, run);
        rules.forEach(rule -> rule.judge(sides, stats, violations, run));
        Number cut = network.report(stats.cut());
        Number maxCut = requirements.maxCut();
        if (maxCut != null && exceeds(cut, maxCut)) {
            violations.add(new Violation(Kind.MAX_CUT, Violation.NONE, Violation.NONE, cut, 0L, maxCut));
        }
        Seed seed = requirements.seed();
        Long moved = seed == null ? null : seed.movedWeight(sides);
        int unassigned = sides.length - tally.size(all);
        return new Recount(sides, tally, windows, stats, burden, balances, moved, unassigned, violations);
    }

    /** The memory that a recount holds. */
    public static long bytes(long nodes, long groups, long memberships, int sides) {
        return Tally.bytes(nodes, groups, memberships) + SideStats.bytes(nodes, sides) + Burden.bytes(groups, sides);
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
            throw new Fault("it leaves a node out, moves a pinned node, breaks a rule or misses a window");
        }
    }

    private static boolean exceeds(Number cut, Number limit) {
        if (cut instanceof Long whole && limit instanceof Long most) {
            return whole > most;
        }
        return cut.doubleValue() > limit.doubleValue();
    }
}
