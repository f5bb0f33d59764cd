package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;

/**
 * Judges {@code together} or {@code apart}.
 *
 * @param partners for each node, the other end of each of its pairs
 */
public record PairJudge(Kind kind, Buckets partners) implements RuleJudge {
    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            for (int i = partners.start(node); i < partners.end(node); i++) {
                int other = partners.items()[i];
                boolean share = sides[node] == sides[other];
                if (other >= node && sides[node] >= 0 && sides[other] >= 0 && share == (kind == Kind.APART)) {
                    violations.add(Violation.of(kind, share ? sides[node] : Violation.NONE, node, other));
                }
            }
        }
    }
}
