package io.github.fairbisection.search.repair;

import io.github.fairbisection.graph.MaxFlow;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Makes two sides fair for groups that are the rows, the columns and the cells of one table, as those of two properties
 * and their intersections are.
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
    private final Buckets cells;
    private final @Nullable Role[] roles;

    private CrossTable(Groups groups, Buckets cohorts) {
        this.groups = groups;
        this.cells = cohorts;
        this.roles = new Role[groups.count()];
    }

    /** Arranges the groups as rows, columns and cells, or returns null if they form no such table. */
    static @Nullable CrossTable of(Groups groups, Buckets cohorts, Run run) {
        CrossTable table = new CrossTable(groups, cohorts);
        table.markCells();
        Buckets members = Buckets.members(groups);
        for (int group = 0; group < groups.count(); group++) {
            if (table.roles[group] == null && !table.markRowsAndColumns(group, members, run)) {
                return null;
            }
        }
        return table;
    }

    private void markCells() {
        for (int cell = 0; cell < cells.count(); cell++) {
            int node = cells.item(cell, 0);
            for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                if (groups.size(groups.group(i)) == cells.size(cell)) {
                    roles[groups.group(i)] = Role.CELL;
                }
            }
        }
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

    /** Moves nodes until the counts meet their windows. It returns false if there is no circulation, and so no split. */
    boolean mend(GroupCounts counts, Run run) {
        int source = groups.count();
        int sink = source + 1;
        MaxFlow circulation = new MaxFlow(sink + 1, cells.count() + groups.count() + 1);
        for (int cell = 0; cell < cells.count(); cell++) {
            run.pollAt(cell);
            addCell(circulation, counts, cell, source, sink);
        }
        for (int group = 0; group < groups.count(); group++) {
            if (roles[group] == Role.ROW) {
                addGroup(circulation, counts, group, source, group);
            } else if (roles[group] == Role.COLUMN) {
                addGroup(circulation, counts, group, group, sink);
            }
        }
        addGroup(circulation, counts, groups.count(), sink, source);
        boolean exists = circulation.solve(run);
        for (int cell = 0; exists && cell < cells.count(); cell++) {
            moveTo(counts, cell, circulation.flow(cell));
        }
        return exists;
    }

    private void addGroup(MaxFlow circulation, GroupCounts counts, int group, int from, int to) {
        Windows windows = counts.problem().windows();
        circulation.add(from, to, least(windows, group), most(windows, group), counts.count(group, 0));
    }

    private void addCell(MaxFlow circulation, GroupCounts counts, int cell, int source, int sink) {
        Problem problem = counts.problem();
        int least = 0;
        int most = cells.size(cell);
        for (int node : cells.items(cell)) {
            least += problem.pin(node) == 0 ? 1 : 0;
            most -= problem.pin(node) == 1 ? 1 : 0;
        }
        int from = source;
        int to = sink;
        int node = cells.item(cell, 0);
        for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
            int group = groups.group(i);
            if (roles[group] == Role.ROW) {
                from = group;
            } else if (roles[group] == Role.COLUMN) {
                to = group;
            } else {
                least = Math.max(least, least(problem.windows(), group));
                most = Math.min(most, most(problem.windows(), group));
            }
        }
        circulation.add(from, to, least, most, onFirstSide(counts, cell));
    }

    private int least(Windows windows, int group) {
        return Math.max(windows.min(group, 0), groups.size(group) - windows.max(group, 1));
    }

    private int most(Windows windows, int group) {
        return Math.min(windows.max(group, 0), groups.size(group) - windows.min(group, 1));
    }

    private int onFirstSide(GroupCounts counts, int cell) {
        int count = 0;
        for (int i = 0; i < cells.size(cell); i++) {
            count += 1 - counts.side(cells.item(cell, i));
        }
        return count;
    }

    /** Moves the cell's cheapest nodes until side 0 holds the given number. */
    private void moveTo(GroupCounts counts, int cell, int wanted) {
        int surplus = onFirstSide(counts, cell) - wanted;
        if (surplus == 0) {
            return;
        }
        int to = surplus > 0 ? 1 : 0;
        IntList candidates = new IntArrayList(cells.items(cell));
        candidates.removeIf((int node) -> counts.side(node) == to || !counts.isFree(node));
        int[] movers = counts.cheapestFirst(candidates, node -> counts.loss(node, to));
        for (int i = 0; i < Math.abs(surplus); i++) {
            counts.move(movers[i], to);
        }
    }
}
