package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;

/** Judges {@code maxMoves}. */
public record MovesJudge(Seed seed, long most) implements RuleJudge {
    @Override
    public Kind kind() {
        return Kind.MAX_MOVES;
    }

    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        long moved = seed.movedWeight(sides);
        if (moved > most) {
            int[] nodes = seed.movedNodes(sides).limit(Violation.MOST_NODES).toArray();
            violations.add(new Violation(kind(), Violation.NONE, Violation.NONE, moved, 0L, most, nodes));
        }
    }
}
