package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/**
 * Checks a proof that no split meets the pins and the counts, where no node is in two groups. The proof is a set of
 * sides that must hold more nodes than they may. The check counts from the problem alone, not from the repair.
 */
final class HallCondition {
    private HallCondition() {}

    /** What the sides within the set and those outside it must and may hold of a group, by its windows. */
    private record Room(long leastIn, long mostIn, long leastOut, long mostOut, boolean hasEmptyWindow) {
        static Room of(Windows.Row row, BitSet set) {
            long leastIn = set.stream().mapToLong(side -> row.min()[side]).sum();
            long mostIn = set.stream().mapToLong(side -> row.max()[side]).sum();
            return new Room(
                    leastIn,
                    mostIn,
                    IntStream.of(row.min()).asLongStream().sum() - leastIn,
                    IntStream.of(row.max()).asLongStream().sum() - mostIn,
                    IntStream.range(0, row.min().length).anyMatch(side -> row.min()[side] > row.max()[side]));
        }
    }

    /** Whether the set is such a proof. A group that cannot meet its own windows makes every set one. */
    static boolean isViolated(Problem problem, BitSet set, Run run) {
        Groups groups = problem.groups();
        Windows windows = problem.windows();
        int all = windows.all();
        Long2IntOpenHashMap pinned = new Long2IntOpenHashMap();
        // For each group, the pinned nodes beyond the sides' minima, outside the set and within it.
        int[][] surplus = new int[2][all + 1];
        long forced = 0;
        for (int node = 0; node < problem.nodeCount(); node++) {
            run.pollAt(node);
            int side = problem.pin(node);
            int own = Cohorts.firstGroup(groups, node);
            for (int group : side == Problem.FREE ? IntSet.of() : own == all ? IntSet.of(all) : IntSet.of(own, all)) {
                int count = pinned.addTo((long) group * problem.sides() + side, 1) + 1;
                if (count > windows.max(group, side)) {
                    return true;
                }
                surplus[set.get(side) ? 1 : 0][group] += count > windows.min(group, side) ? 1 : 0;
            }
            forced += side != Problem.FREE && own == all && set.get(side) ? 1 : 0;
        }
        IdentityHashMap<Windows.Row, Room> rooms = new IdentityHashMap<>();
        for (int group = 0; group <= all; group++) {
            run.poll();
            Room room = rooms.computeIfAbsent(windows.row(group), row -> Room.of(row, set));
            long least = Math.max(room.leastIn + surplus[1][group], groups.size(group) - room.mostOut);
            long most = Math.min(room.mostIn, groups.size(group) - room.leastOut - surplus[0][group]);
            if (room.hasEmptyWindow || least > most || (group == all && forced > most)) {
                return true;
            }
            forced += least;
        }
        return false;
    }
}
