package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Judges {@code togetherProperty}. A violation lists a set's first node on each side.
 *
 * @param sets the nodes that have each value
 */
public record SetJudge(Buckets sets) implements RuleJudge {
    @Override
    public Kind kind() {
        return Kind.TOGETHER_PROPERTY;
    }

    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        for (int set = 0; set < sets.count(); set++) {
            run.pollAt(set);
            IntSet touched = new IntOpenHashSet(2);
            IntList firsts = new IntArrayList(2);
            for (int i = sets.start(set); i < sets.end(set); i++) {
                int node = sets.items()[i];
                if (sides[node] >= 0 && touched.add(sides[node]) && firsts.size() < Violation.MOST_NODES) {
                    firsts.add(node);
                }
            }
            if (touched.size() > 1) {
                violations.add(
                        new Violation(kind(), set, Violation.NONE, (long) touched.size(), 1L, 1L, firsts.toIntArray()));
            }
        }
    }
}
