package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.graph.MaxFlow;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.CellTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how many nodes of each cohort two sides should hold, where the groups are the rows, the columns and the cells of
 * one table. Those of two properties and their intersections are.
 *
 * <p>The nodes on side 0 flow from a source through their row, their cell and their column to a sink, and back. Each
 * window bounds one arc, so the feasible circulations are exactly the counts of the fair splits.
 */
final class CrossTable {
    private enum Role {
        ROW,
        COLUMN,
        CELL
    }

    private final Groups groups;
    private final Cohorts cohorts;
    private final Buckets cells;
    private final @Nullable Role[] roles;

    CrossTable(Groups groups, Cohorts cohorts) {
        this.groups = groups;
        this.cohorts = cohorts;
        this.cells = cohorts.members();
        this.roles = new Role[groups.count()];
    }

    /** Arranges the groups as rows, columns and cells, and returns whether they form such a table. */
    boolean arrange(Run run) {
        for (int cell = 0; cell < cells.count(); cell++) {
            for (int group : groupsOf(cell)) {
                roles[group] = groups.size(group) == cells.size(cell) ? Role.CELL : null;
            }
        }
        Buckets members = Buckets.members(groups);
        return IntStream.range(0, groups.count())
                .allMatch(group -> roles[group] != null || markRowsAndColumns(group, members, run));
    }

    private int[] groupsOf(int cell) {
        int node = cells.size(cell) == 0 ? -1 : cells.item(cell, 0);
        return node < 0
                ? new int[0]
                : IntStream.range(groups.firstMembership(node), groups.endMembership(node))
                        .map(groups::group)
                        .toArray();
    }

    /**
     * Marks a group as a row, the groups that overlap it as columns, and so on. False if two rows or columns overlap.
     */
    private boolean markRowsAndColumns(int first, Buckets members, Run run) {
        IntArrayList pending = IntArrayList.of(first);
        roles[first] = Role.ROW;
        while (!pending.isEmpty()) {
            int group = pending.popInt();
            for (int node : members.items(group)) {
                run.pollAt(node);
                for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                    int other = groups.group(i);
                    if (roles[other] == null) {
                        roles[other] = roles[group] == Role.ROW ? Role.COLUMN : Role.ROW;
                        pending.add(other);
                    } else if (other != group && roles[other] == roles[group]) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The count that each cohort should have on each side; null if there is no circulation, and so no fair split. */
    @Nullable
    Long2IntMap solve(Windows windows, Run run) {
        int source = groups.count();
        int sink = source + 1;
        MaxFlow circulation = new MaxFlow(sink + 1, cells.count() + groups.count() + 1);
        int[] held = new int[groups.count() + 1];
        for (int cell = 0; cell < cells.count(); cell++) {
            run.pollAt(cell);
            int count = cohorts.held().get(CellTable.key(cell, 0));
            int least = cohorts.fixed().get(CellTable.key(cell, 0));
            int most = cells.size(cell) - cohorts.fixed().get(CellTable.key(cell, 1));
            int from = source;
            int to = sink;
            for (int group : groupsOf(cell)) {
                from = roles[group] == Role.ROW ? group : from;
                to = roles[group] == Role.COLUMN ? group : to;
                least = roles[group] == Role.CELL ? Math.max(least, least(windows, group)) : least;
                most = roles[group] == Role.CELL ? Math.min(most, most(windows, group)) : most;
                held[group] += count;
            }
            held[groups.count()] += count;
            circulation.add(from, to, least, most, count);
        }
        for (int group = 0; group < groups.count(); group++) {
            if (roles[group] != Role.CELL) {
                boolean isRow = roles[group] == Role.ROW;
                circulation.add(
                        isRow ? source : group,
                        isRow ? group : sink,
                        least(windows, group),
                        most(windows, group),
                        held[group]);
            }
        }
        circulation.add(
                sink, source, least(windows, groups.count()), most(windows, groups.count()), held[groups.count()]);
        if (!circulation.solve(run)) {
            return null;
        }
        Long2IntMap wanted = new Long2IntOpenHashMap();
        for (int cell = 0; cell < cells.count(); cell++) {
            wanted.put(CellTable.key(cell, 0), circulation.flow(cell));
            wanted.put(CellTable.key(cell, 1), cells.size(cell) - circulation.flow(cell));
        }
        return wanted;
    }

    private int least(Windows windows, int group) {
        return Math.max(windows.min(group, 0), groups.size(group) - windows.max(group, 1));
    }

    private int most(Windows windows, int group) {
        return Math.min(windows.max(group, 0), groups.size(group) - windows.min(group, 1));
    }
}
