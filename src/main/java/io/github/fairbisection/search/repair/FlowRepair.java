package io.github.fairbisection.search.repair;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings the groups and the sides' sizes into their windows by maximum flow, ignoring balances and rules.
 *
 * <p>Flow decides exactly if no node is in two groups, or if there are two sides and the groups are those of two
 * properties. Elsewhere the question is NP-hard. It ignores the time limit, and takes near linear time and memory.
 */
public final class FlowRepair {
    private FlowRepair() {}

    /** Whether the windows on counts are now met, are proven impossible to meet, or neither. */
    public enum Verdict {
        MET,
        IMPOSSIBLE,
        UNDECIDED
    }

    /** Repairs a state of the finest level. It moves few nodes, and prefers those whose move cuts least. */
    public static Verdict run(Problem problem, PartitionState state) {
        Run run = state.level().run();
        Groups groups = problem.groups();
        GroupCounts counts = new GroupCounts(problem, state);
        if (counts.missed().isEmpty()) {
            return Verdict.MET;
        }
        Windows.Row sizes = problem.windows().row(groups.count());
        if (IntStream.range(0, problem.sides()).anyMatch(side -> sizes.min()[side] > sizes.max()[side])) {
            return Verdict.IMPOSSIBLE;
        }
        boolean isRuledOut;
        if (groups.mostPerNode() <= 1) {
            GroupRepair.mend(counts, Cohorts.of(groups, run), run);
            List<BitSet> closed = SizeRepair.mend(counts, run);
            isRuledOut = !counts.missed().isEmpty()
                    && closed.stream().anyMatch(sides -> HallCondition.isViolated(problem, sides, run));
        } else {
            CrossTable table = problem.sides() == 2 ? CrossTable.of(groups, Cohorts.of(groups, run), run) : null;
            if (table == null) {
                return Verdict.UNDECIDED;
            }
            isRuledOut = !table.mend(counts, run);
        }
        if (isRuledOut) {
            return Verdict.IMPOSSIBLE;
        }
        if (counts.missed().isEmpty()) {
            return Verdict.MET;
        }
        // The repairs move no node that has a list of sides, so only then may they fail without a proof.
        if (problem.domains().hasLists()) {
            return Verdict.UNDECIDED;
        }
        throw new Fault("a repair of the counts failed, although nothing rules it out");
    }

    /**
     * Builds a split by dealing the nodes to the sides in turn, cohort by cohort, and then applying the domains. With
     * one property, equal shares and no pins, the result is fair.
     */
    public static int[] deal(Problem problem, Run run) {
        double[] intervals = new double[problem.sides()];
        Arrays.setAll(intervals, side -> 1 / problem.counts().shares().fraction(side));
        double[] nextTurn =
                Arrays.stream(intervals).map(interval -> interval / 2).toArray();
        IntHeapPriorityQueue turns = new IntHeapPriorityQueue((a, b) ->
                nextTurn[a] == nextTurn[b] ? Integer.compare(a, b) : Double.compare(nextTurn[a], nextTurn[b]));
        for (int side = 0; side < intervals.length; side++) {
            turns.enqueue(side);
        }
        int[] sides = new int[problem.nodeCount()];
        Buckets cohorts = Cohorts.of(problem.groups(), run);
        for (int node : cohorts.items()) {
            run.pollAt(node);
            int side = turns.firstInt();
            sides[node] = problem.domains().confine(node, side);
            nextTurn[side] += intervals[side];
            turns.changed();
        }
        return sides;
    }
}
