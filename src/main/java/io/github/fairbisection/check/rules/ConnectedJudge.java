package io.github.fairbisection.check.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.Violations;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.TreeMap;

/** Judges {@code connected}. A violation lists the first node of each of a side's components. */
public record ConnectedJudge() implements RuleJudge {
    @Override
    public Kind kind() {
        return Kind.CONNECTED;
    }

    @Override
    public void judge(int[] sides, SideStats stats, Violations violations, Run run) {
        Map<Integer, IntList> firstsBySide = new TreeMap<>();
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            if (sides[node] >= 0 && stats.components(sides[node]) > 1 && stats.startsComponent(node)) {
                IntList firsts = firstsBySide.computeIfAbsent(sides[node], side -> new IntArrayList());
                if (firsts.size() < Violation.MOST_NODES) {
                    firsts.add(node);
                }
            }
        }
        firstsBySide.forEach((side, firsts) -> violations.add(new Violation(
                kind(), Violation.NONE, side, (long) stats.components(side), 1L, 1L, firsts.toIntArray())));
    }
}
