package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Judges {@code fixedProperty}.
 *
 * @param allowed each node's sides in ascending order; empty for a node that is free
 */
public record PinJudge(int[][] allowed) implements RuleJudge {
    @Override
    public Kind kind() {
        return Kind.PIN;
    }

    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            int[] own = allowed[node];
            if (own.length > 0 && sides[node] >= 0 && Arrays.binarySearch(own, sides[node]) < 0) {
                violations.add(Violation.of(kind(), own.length == 1 ? own[0] : Violation.NONE, node));
            }
        }
    }
}
