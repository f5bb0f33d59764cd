package io.github.fairbisection.check;

import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;

/** Finds where a split breaks one rule. It works from the caller's own values, and shares no code with the solvers. */
public interface RuleJudge {
    Kind kind();

    /**
     * Adds each violation.
     *
     * @param sides each node's side, or a negative number for a node that has none
     */
    void judge(int[] sides, SideStats stats, Violations violations, Run run);
}
