package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.graph.MaxFlow;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.CellTable;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how many nodes of each group each side should hold, where no node is in two groups. That is a transportation
 * problem: each group sends its nodes through its cells to the sides, and each window bounds one arc.
 *
 * <p>A table of all groups by all sides may not fit the memory. So the flow starts with the cells that hold or need a
 * node. While it falls short, it gains cells that cross its minimum cut, as in column generation.
 */
final class Transportation {
    private final Windows windows;
    private final Cohorts cohorts;
    private final Run run;
    private final LongLinkedOpenHashSet cells;

    /** The vertices are the cohorts, then the sides from this one on, and then the sink. */
    private final int firstSide;

    /** After a failure, the sides that the excess can reach. They must hold more nodes than they may. */
    private final BitSet overfull = new BitSet();

    private int turn;

    Transportation(Windows windows, Cohorts cohorts, Run run) {
        this.windows = windows;
        this.cohorts = cohorts;
        this.run = run;
        this.cells = new LongLinkedOpenHashSet(cohorts.held().keySet());
        this.firstSide = cohorts.members().count();
        IdentityHashMap<Windows.Row, int[]> needy = new IdentityHashMap<>();
        for (int group = 0; group < windows.all(); group++) {
            run.poll();
            int[] sides = needy.computeIfAbsent(windows.row(group), Windows.Row::needySides);
            // One more cell than the group has nodes is enough to make the flow fail.
            for (int i = 0; i < sides.length && i <= cohorts.members().size(group); i++) {
                cells.add(CellTable.key(group, sides[i]));
            }
        }
    }

    /** The count that each cell should hold; null if no counts meet the windows. */
    @Nullable
    Long2IntMap solve() {
        for (int round = 0; ; round++) {
            MaxFlow flow = network();
            if (flow.solve(run)) {
                Long2IntMap wanted = new Long2IntOpenHashMap(cells.size());
                int arc = 0;
                for (long cell : cells) {
                    wanted.put(cell, flow.flow(arc++));
                }
                return wanted;
            }
            IntStream.range(0, windows.sides()).forEach(side -> overfull.set(side, flow.isReached(firstSide + side)));
            if (!addCells(flow, Math.pow(2, round))) {
                return null;
            }
        }
    }

    BitSet overfull() {
        return overfull;
    }

    private MaxFlow network() {
        int sink = firstSide + windows.sides();
        MaxFlow flow = new MaxFlow(sink + 1, cells.size() + windows.sides());
        int[] sizes = new int[windows.sides()];
        for (long cell : cells) {
            run.pollAt(turn++);
            int group = CellTable.constraint(cell);
            int side = CellTable.side(cell);
            int held = cohorts.held().get(cell);
            int least = Math.max(cohorts.fixed().get(cell), group == windows.all() ? 0 : windows.min(group, side));
            flow.add(group, firstSide + side, least, windows.max(group, side), held);
            flow.supply(group, held);
            flow.supply(sink, -held);
            sizes[side] += held;
        }
        for (int side = 0; side < sizes.length; side++) {
            flow.add(
                    firstSide + side,
                    sink,
                    windows.min(windows.all(), side),
                    windows.max(windows.all(), side),
                    sizes[side]);
        }
        return flow;
    }

    /** Gives each group that the excess reaches up to so many cells on sides that it does not. Returns whether any was new. */
    private boolean addCells(MaxFlow flow, double most) {
        int[] open = IntStream.range(0, windows.sides())
                .filter(side -> !overfull.get(side))
                .toArray();
        int before = cells.size();
        for (int group = 0; group < firstSide; group++) {
            double left =
                    flow.isReached(group) ? Math.min(most, cohorts.members().size(group)) : 0;
            for (int i = 0; i < open.length && left > 0; i++) {
                run.pollAt(turn);
                int side = open[Math.floorMod(turn++, open.length)];
                left -= windows.max(group, side) > 0 && cells.add(CellTable.key(group, side)) ? 1 : 0;
            }
        }
        return cells.size() > before;
    }
}
