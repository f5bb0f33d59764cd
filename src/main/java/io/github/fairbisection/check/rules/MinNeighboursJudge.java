package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.NeighbourCount;
import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Judges {@code minNeighbours}.
 *
 * @param rows each node's direct neighbours
 * @param items the members of each item that makes neighbours
 * @param least a whole number of neighbours, or, if below 1, a share of each node's neighbours
 */
public record MinNeighboursJudge(Buckets rows, Buckets items, BigDecimal least) implements RuleJudge {
    @Override
    public Kind kind() {
        return Kind.MIN_NEIGHBOURS;
    }

    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        try (NeighbourCount count = new NeighbourCount(sides, rows, items, run)) {
            for (int node = 0; node < sides.length; node++) {
                run.poll();
                int needed = sides[node] < 0 ? 0 : needed(node, count);
                long own = needed == 0 ? 0 : count.upTo(needed, node, true);
                if (own < needed) {
                    violations.add(new Violation(kind(), Violation.NONE, sides[node], own, (long) needed, null, node));
                }
            }
        }
    }

    /** The number of nodes that would break the rule if items made no neighbours. */
    public long brokenWithoutItems(Recount split, Run run) {
        Violations violations = new Violations();
        new MinNeighboursJudge(rows, SharedItems.NONE.members(), least)
                .judge(split.sides(), split.stats(), violations, run);
        return violations.count();
    }

    private int needed(int node, NeighbourCount count) {
        if (least.compareTo(BigDecimal.ONE) >= 0) {
            return count.upTo(least.intValue(), node, false);
        }
        BigDecimal all = BigDecimal.valueOf(count.upTo(Integer.MAX_VALUE, node, false));
        return all.multiply(least).setScale(0, RoundingMode.UP).intValueExact();
    }
}
