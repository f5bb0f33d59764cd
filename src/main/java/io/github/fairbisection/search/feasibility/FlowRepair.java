package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.CellTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Brings the groups and the sides' sizes into their windows by maximum flow, ignoring balances and rules.
 *
 * <p>Flow decides exactly if no node is in two groups, or if there are two sides and the groups are those of two
 * properties. Elsewhere the question is NP-hard. It ignores the time limit, and takes near linear time and memory.
 */
public final class FlowRepair {
    private FlowRepair() {}

    /**
     * Changes the sides of few nodes, and prefers those that are least tied to their side. A node that has a pin or a list of
     * allowed sides moves only if it is not on one of them.
     *
     * @return whether it has proven that no split meets the pins and the counts
     */
    public static boolean run(Problem problem, int[] sides, Run run) {
        Arrays.setAll(sides, node -> problem.domains().confine(node, sides[node]));
        Groups groups = problem.groups();
        if ((groups.mostPerNode() > 1 && problem.sides() > 2)
                || problem.counts().brokenBy(sides, problem.sides()).findAny().isEmpty()) {
            return false;
        }
        Cohorts cohorts = Cohorts.of(problem, sides, run);
        Long2IntMap wanted;
        if (groups.mostPerNode() > 1) {
            CrossTable table = new CrossTable(groups, cohorts);
            wanted = table.arrange(run) ? table.solve(problem.windows(), run) : cohorts.held();
        } else {
            Transportation transportation = new Transportation(problem.windows(), cohorts, run);
            wanted = transportation.solve();
            if (wanted == null && !HallCondition.isViolated(problem, transportation.overfull(), run)) {
                // Only a node that might have moved within its list can make the flow fail without a proof.
                if (problem.domains().hasLists()) {
                    return false;
                }
                throw new Fault("a repair of the counts failed, although nothing rules it out");
            }
        }
        if (wanted != null) {
            move(problem, cohorts, wanted, sides, run);
        }
        return wanted == null;
    }

    /** Moves nodes from the cells that hold more than is wanted to the vacancies of their cohort. */
    private static void move(Problem problem, Cohorts cohorts, Long2IntMap wanted, int[] sides, Run run) {
        Long2IntOpenHashMap surplus = new Long2IntOpenHashMap(cohorts.held());
        Int2ObjectMap<IntArrayList> vacancies = new Int2ObjectOpenHashMap<>();
        wanted.keySet().forEach((long cell) -> {
            for (int lack = wanted.get(cell) - surplus.addTo(cell, -wanted.get(cell)); lack > 0; lack--) {
                vacancies
                        .computeIfAbsent(CellTable.constraint(cell), cohort -> new IntArrayList())
                        .add(CellTable.side(cell));
            }
        });
        IntToLongFunction cellOf = node -> CellTable.key(cohorts.labels()[node], sides[node]);
        long[] leastTiedFirst = IntStream.range(0, sides.length)
                .filter(node -> surplus.get(cellOf.applyAsLong(node)) > 0
                        && problem.domains().sidesOf(node).length == 0)
                .mapToLong(node -> (long) hold(problem.graph(), node, sides, run) << Integer.SIZE | node)
                .sorted()
                .toArray();
        for (long key : leastTiedFirst) {
            int node = (int) key;
            run.pollAt(node);
            if (surplus.addTo(cellOf.applyAsLong(node), -1) > 0) {
                sides[node] = vacancies.get(cohorts.labels()[node]).popInt();
            }
        }
    }

    /** How many more of the node's edges lead to its own side than to others. */
    private static int hold(Graph graph, int node, int[] sides, Run run) {
        int hold = 0;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            run.pollAt(arc);
            hold += sides[graph.target(arc)] == sides[node] ? 1 : -1;
        }
        return hold;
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
        int[] labels = Cohorts.labels(problem.groups(), run);
        for (int node : Cohorts.members(labels, problem.groups()).items()) {
            run.pollAt(node);
            int side = turns.firstInt();
            sides[node] = problem.domains().confine(node, side);
            nextTurn[side] += intervals[side];
            turns.changed();
        }
        return sides;
    }
}
