package io.github.fairbisection.search.initial;

import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.Nodes;
import io.github.fairbisection.search.state.Ties;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A subproblem: some nodes of a level, with the ties among them and the constraints that they have a load in.
 *
 * @param members each node's number in the whole level
 * @param constraints each constraint's number there
 * @param nodes their domains hold sides of the whole level
 */
record Part(int[] members, int[] constraints, Ties ties, Nodes nodes, Run run) {
    static Part of(Level whole) {
        int[] members = IntStream.range(0, whole.nodeCount()).toArray();
        int[] constraints = IntStream.range(0, whole.constraints().count()).toArray();
        return new Part(members, constraints, whole.ties(), whole.nodes(), whole.run());
    }

    /** The nodes that lie on one side of this part's bisection. */
    Part half(int[] sides, int side, int sideCount) {
        Contraction kept = Contraction.induced(sides, side, run);
        Nodes half = nodes.contract(kept, constraints.length, sideCount);
        Loads loads = half.loads();
        int[] keys = loads.constraints();
        int[] numbers = new int[constraints.length];
        int[] present = new int[constraints.length];
        int count = 0;
        for (int entry = 0; entry < loads.entryCount(); entry++) {
            if (numbers[keys[entry]] == 0) {
                present[count] = constraints[keys[entry]];
                numbers[keys[entry]] = ++count;
            }
            keys[entry] = numbers[keys[entry]] - 1;
        }
        return new Part(kept.coarsen(members), Arrays.copyOf(present, count), ties.induced(kept), half, run);
    }
}
